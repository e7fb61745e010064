// Numbers that describe a matrix.
import { failFlag } from '../../common/arguments';
import { define } from '../engine/define';
import { unwrapped } from '../engine/problem';
import { NormKind, Operation } from '../engine/protocol';
import type { DType, PerMatrix, RealNumber, RealOf, ResultShape, Unary } from '../types';

export interface Determinant extends ResultShape {
  result: PerMatrix<this['dtype'], this['batch']>;
}

/** The determinant. It only overflows or underflows if the answer does; then see `slogdet`. */
export const det = define<Unary<Determinant>>('det', 1, [], (problem, _, A) => {
  problem.square('A', A);
  const value = problem.output([]);
  return problem.run(Operation.det, [], () => unwrapped(value));
});

export interface SlogdetResult<D extends DType, Batch extends boolean> {
  /** 1, -1 or 0; for a complex matrix, a number of modulus 1, or 0. */
  sign: PerMatrix<D, Batch>;
  logAbsDet: PerMatrix<RealOf<D>, Batch>;
}

export interface LogDeterminant extends ResultShape {
  result: SlogdetResult<this['dtype'], this['batch']>;
}

/** The determinant as `sign` times the exponential of `logAbsDet`. */
export const slogdet = define<Unary<LogDeterminant>>('slogdet', 1, [], (problem, _, A) => {
  problem.square('A', A);
  const [sign, log] = [problem.output([]), problem.output([], problem.realType)];
  return problem.run(Operation.det, [], () => ({
    sign: unwrapped(sign),
    logAbsDet: unwrapped(log),
  }));
});

export interface NormOptions {
  /** As in NumPy. A matrix takes 1, -1, 2, -2, Infinity, -Infinity, 'fro' or 'nuc'; a vector any number. */
  ord?: number | 'fro' | 'nuc' | undefined;
}

function matrixNorm(routine: string, ord: unknown): number[] {
  if (ord === 'fro' || ord === 'nuc')
    return [ord === 'fro' ? NormKind.frobenius : NormKind.nuclear, 0];
  const size = typeof ord === 'number' ? Math.abs(ord) : 0;
  if (size !== 1 && size !== 2 && size !== Infinity)
    failFlag(routine, 'ord', "1, -1, 2, -2, Infinity, -Infinity, 'fro' or 'nuc' for a matrix", ord);
  return [size === 2 ? NormKind.singularValues : NormKind.sums, ord as number];
}

function vectorNorm(ord: unknown): number[] {
  if (typeof ord !== 'number' || Number.isNaN(ord))
    failFlag('norm', 'ord', 'a number for a vector', ord);
  return [NormKind.vector, ord];
}

/** The norm of a vector or a matrix: by default the Euclidean or Frobenius norm. */
export const norm = define<Unary<RealNumber, NormOptions>>(
  'norm',
  1,
  ['ord'],
  (problem, { ord }, A) => {
    const { isVector } = problem.vectorOrMatrix('A', A);
    const settings = isVector
      ? vectorNorm(ord === undefined ? 2 : ord)
      : matrixNorm('norm', ord === undefined ? 'fro' : ord);
    const value = problem.output([], problem.realType);
    return problem.run(Operation.norm, settings, () => unwrapped(value));
  },
);

export interface CondOptions extends NormOptions {
  /** NumPy's name for `ord`. */
  p?: NormOptions['ord'];
}

/** The condition number, by default in the 2-norm. Infinity for a singular matrix. */
export const cond = define<Unary<RealNumber, CondOptions>>(
  'cond',
  1,
  ['ord', 'p'],
  (problem, { p = 2, ord = p }, A) => {
    const settings = matrixNorm('cond', ord);
    if (settings[0] === NormKind.singularValues) problem.matrix('A', A);
    else problem.square('A', A, '; only ord 2 and -2 take a rectangular matrix');
    const value = problem.output([], problem.realType);
    return problem.run(Operation.cond, settings, () => unwrapped(value));
  },
);
