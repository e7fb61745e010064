// Reads and checks the parts of a stored factorization, which may have come from anywhere.
import { failType } from '../../../common/arguments';
import { codedError, describe, type ErrorCode } from '../../../common/coded-errors';
import { newArray } from '../../../common/allocation';
import { isComplex } from '../../array/dtype';
import { formatPosition, formatShape, positionOf, sizeOf } from '../../array/layout';
import { copyOf, type NDArray } from '../../array/ndarray';
import { read } from '../../array/readers/read';
import type { Original } from './factorization-kinds';

const ROUTINE = 'restore';

const refusal = (code: ErrorCode, problem: string): Error => codedError(code, ROUTINE, problem);

/** What element (i, j) must be, if it is not. `at` is its place in row-major order. */
type Rule = (i: number, j: number, re: number, im: number, at: number) => string | false;

const isPositive = (re: number, im: number): boolean => re > 0 && im === 0;
const zero = (re: number, im: number): string | false => (re !== 0 || im !== 0) && '0';

const FORMS = {
  upper: (i, j, re, im) => i > j && zero(re, im),
  'unit lower': (i, j, re, im) => (i === j ? (re !== 1 || im !== 0) && '1' : i < j && zero(re, im)),
  'positive lower': (i, j, re, im) =>
    i === j ? !isPositive(re, im) && 'positive' : i < j && zero(re, im),
} satisfies Record<string, Rule>;

export class StoredFactors {
  private readonly fields: Record<string, unknown>;
  private readonly factors = new Map<string, NDArray>();
  private batch: readonly number[] = [];

  constructor(stored: unknown) {
    if (typeof stored === 'string')
      failType(ROUTINE, 'stored', 'an object, so call JSON.parse first', stored);
    if (typeof stored !== 'object' || stored === null)
      failType(ROUTINE, 'stored', 'the JSON form or a clone of a factorization', stored);
    this.fields = { ...stored };
  }

  has(name: string): boolean {
    return this.fields[name] !== undefined;
  }

  notAFactorization(): Error {
    const found = Object.keys(this.fields).slice(0, 5).join(', ');
    const needed =
      'the factors of lu, cholesky, ldl, qr or choleskyBanded; array opens a single array';
    return refusal('ERR_LAPACK_TYPE', `stored has { ${found} }, but it must have ${needed}`);
  }

  rowsOf = ({ shape }: NDArray): number => shape[shape.length - 2];
  colsOf = ({ shape }: NDArray): number => shape[shape.length - 1];

  /** A finite copy, with the dtype and the batch of the factors before it. */
  factor(name: string): NDArray {
    const view = read(ROUTINE, name, this.fields[name]);
    if (view.shape.length < 2)
      throw refusal(
        'ERR_LAPACK_SHAPE',
        `${name} must be a matrix, got shape ${formatShape(view.shape)}`,
      );
    const factor = copyOf(ROUTINE, view, view.dtype);
    const [[firstName, first] = [name, factor]] = this.factors;
    if (factor.dtype !== first.dtype)
      throw refusal(
        'ERR_LAPACK_TYPE',
        `${firstName} is ${first.dtype}, but ${name} is ${factor.dtype}`,
      );
    this.batch = first.shape.slice(0, -2);
    this.factors.set(name, factor);
    const finite: Rule = (_i, _j, re, im) =>
      !(Number.isFinite(re) && Number.isFinite(im)) && 'finite';
    return this.checked(name, factor, finite, 'ERR_LAPACK_NOT_FINITE');
  }

  triangle(name: string, form: keyof typeof FORMS): NDArray {
    return this.checked(name, this.factor(name), FORMS[form]);
  }

  /** Hermitian, with blocks of order 1 or 2. */
  blockDiagonal(name: string): NDArray {
    const D = this.factor(name);
    const order = this.colsOf(D);
    const complex = isComplex(D.dtype);
    const partsAt = (at: number): [number, number] =>
      complex ? [D.data[2 * at], D.data[2 * at + 1]] : [D.data[at], 0];
    return this.checked(name, D, (i, j, re, im, at) => {
      if (i !== j + 1 || i >= order) return Math.abs(i - j) > 1 && zero(re, im);
      const [mirrorRe, mirrorIm] = partsAt(at - order + 1);
      if (re !== mirrorRe || im !== -mirrorIm) return 'the conjugate of its mirror image';
      const followsBlock = j > 0 && zero(...partsAt(at - order - 1)) !== false;
      return followsBlock && zero(re, im);
    });
  }

  /** The diagonals of a Cholesky factor, from the main one down. */
  band(name: string): NDArray {
    const band = this.factor(name);
    if (this.rowsOf(band) === 0)
      throw refusal('ERR_LAPACK_SHAPE', `${name} needs a row for the main diagonal`);
    return this.checked(
      name,
      band,
      (i, _j, re, im) => i === 0 && !isPositive(re, im) && 'positive',
    );
  }

  /** @param shapes of one matrix of each factor */
  checkShapes(shapes: Record<string, [number, number]>): void {
    for (const [name, core] of Object.entries(shapes)) {
      const needed = formatShape([...this.batch, ...core]);
      if (formatShape(this.factors.get(name)?.shape ?? []) === needed) continue;
      const all = [...this.factors].map(
        ([each, { shape }]) => `${each} has shape ${formatShape(shape)}`,
      );
      throw refusal(
        'ERR_LAPACK_SHAPE',
        `${all.join(' and ')}, but ${name} must have shape ${needed}`,
      );
    }
  }

  original(rows: number, cols: number): Original | undefined {
    if (!this.has('A') || rows !== cols) return undefined;
    const A = this.factor('A');
    this.checkShapes({ A: [rows, cols] });
    return { A, isNeeded: true };
  }

  permutations(order: number): Int32Array {
    if (!this.has('perm')) {
      const problem = `stored has no perm, and without the order of its rows or columns every answer could be wrong. The first JSON form of lu, ldl and qr left it out. Factor the matrix again, or open each factor with array`;
      throw refusal('ERR_LAPACK_TYPE', problem);
    }
    const view = read(ROUTINE, 'perm', this.fields['perm']);
    const length = order * sizeOf(this.batch);
    if (view.shape.length !== 1 || view.shape[0] !== length || isComplex(view.dtype))
      throw refusal(
        'ERR_LAPACK_SHAPE',
        `perm must hold ${length} integers, got shape ${formatShape(view.shape)}`,
      );
    const { data } = copyOf(ROUTINE, view, 'float64');
    const perm = newArray(ROUTINE, Int32Array, length);
    const seen = newArray(ROUTINE, Uint8Array, length);
    data.forEach((index, at) => {
      const place = at - (at % order) + index;
      if (!Number.isInteger(index) || index < 0 || index >= order || seen[place] === 1) {
        const problem = `perm must hold each of 0 to ${order - 1} once, but perm[${at}] is ${describe(index)}`;
        throw refusal('ERR_LAPACK_INDEX', problem);
      }
      seen[place] = 1;
      perm[at] = index;
    });
    return perm;
  }

  private checked(
    name: string,
    factor: NDArray,
    rule: Rule,
    code: ErrorCode = 'ERR_LAPACK_RANGE',
  ): NDArray {
    const { data, shape, size } = factor;
    const [rows, cols] = shape.slice(-2);
    const parts = isComplex(factor.dtype) ? 2 : 1;
    for (let at = 0, row = 0; at < size; row++) {
      for (let j = 0; j < cols; j++, at++) {
        const needed = rule(
          row % rows,
          j,
          data[parts * at],
          parts === 2 ? data[2 * at + 1] : 0,
          at,
        );
        if (needed)
          throw refusal(code, `${formatPosition(name, positionOf(at, shape))} must be ${needed}`);
      }
    }
    return factor;
  }
}
