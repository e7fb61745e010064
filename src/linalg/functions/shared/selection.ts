// The option `sort` of the Schur forms. It means what the selector of ?gees and ?gges means.
import { failType, toSelection } from '../../../common/arguments';
import type { Complex } from '../../../types';
import { isComplex } from '../../array/dtype';
import type { NDArray } from '../../array/ndarray';
import { newZeros, type View } from '../../array/view';
import type { Problem } from '../../engine/problem';
import type { DType } from '../../types';

/** Each tells whether alpha / beta lies in it. An infinite value is outside the circle, and no more. */
const REGIONS = {
  lhp: (alpha: Complex, beta: Complex) => realSign(alpha, beta) < 0,
  rhp: (alpha: Complex, beta: Complex) => realSign(alpha, beta) > 0,
  iuc: (alpha: Complex, beta: Complex) => size(beta) > 0 && size(alpha) <= size(beta),
  ouc: (alpha: Complex, beta: Complex) => size(alpha) > size(beta),
};

const size = ({ re, im }: Complex): number => Math.hypot(re, im);

/** The quotient itself could underflow. */
const realSign = (alpha: Complex, beta: Complex): number =>
  alpha.re * (beta.re / size(beta)) + alpha.im * (beta.im / size(beta));

type Region = keyof typeof REGIONS;

export type Sort<D extends DType> =
  | Region
  | (D extends 'float32' | 'float64'
      ? (re: number, im: number) => unknown
      : (value: Complex) => unknown);

export type PencilSort<D extends DType> =
  | Region
  | (D extends 'float32' | 'float64'
      ? (re: number, im: number, beta: number) => unknown
      : (alpha: Complex, beta: Complex) => unknown);

type Choice = (alpha: Complex, beta: Complex | undefined) => boolean;

/** The problem's dtype must be settled. */
export function sortOption({ routine, dtype }: Problem, sort: unknown): Choice | undefined {
  if (sort === undefined) return undefined;
  toSelection(routine, 'sort', sort);
  if (typeof sort !== 'function')
    return (alpha, beta = { re: 1, im: 0 }) => REGIONS[sort as Region](alpha, beta);
  return (alpha, beta) => {
    const answer = isComplex(dtype)
      ? sort(alpha, ...(beta ? [beta] : []))
      : sort(alpha.re, alpha.im, ...(beta ? [beta.re] : []));
    if (typeof answer?.then === 'function')
      failType(routine, 'the result of sort', 'true or false', answer);
    return Boolean(answer);
  };
}

/** 1 for each eigenvalue that is picked, and 0 for the others. */
export function selectionOf(
  problem: Problem,
  choice: Choice,
  alpha: NDArray,
  beta?: NDArray,
): View {
  const picked = newZeros(problem.routine, problem.realType, alpha.shape);
  const valueAt = ({ data }: NDArray, k: number): Complex => ({
    re: data[2 * k],
    im: data[2 * k + 1],
  });
  for (let k = 0; k < picked.data.length; k++)
    picked.data[k] = Number(choice(valueAt(alpha, k), beta && valueAt(beta, k)));
  return picked;
}
