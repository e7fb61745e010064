import { checkInteger } from '../../common/arguments';
import { define } from '../engine/define';
import { Operation } from '../engine/protocol';
import type { NDArray } from '../array/ndarray';
import * as direct from '../engine/direct-calls';
import type {
  AnyRank,
  ArrayInput,
  Binary,
  DTypeOf,
  IsBatch,
  NoOptions,
  WithSignal,
} from '../types';

/** The product A B. As in NumPy, a vector is a row on the left and a column on the right. */
export const matmul = define<Binary<AnyRank>>(
  'matmul',
  2,
  [],
  (problem, _, A, B) => {
    const a = problem.vectorOrMatrix('A', A, true);
    const b = problem.vectorOrMatrix('B', B);
    if (a.cols !== b.rows)
      throw problem.shapeError(
        `${a} and ${b}, but the ${a.cols} columns of A must match the ${b.rows} rows of B`,
      );
    const product = problem.output(
      a.isVector ? (b.isVector ? [] : [b.cols]) : b.isVector ? [a.rows] : [a.rows, b.cols],
    );
    // To the addon every product is a matrix.
    problem.outputs[0].rows = a.rows;
    problem.outputs[0].cols = b.cols;
    return problem.run(Operation.matmul, [], () => product);
  },
  direct.matmul,
);

export interface MatrixPower {
  <const A extends ArrayInput>(
    A: A,
    exponent: number,
    options?: NoOptions,
  ): NDArray<DTypeOf<A>, IsBatch<A>>;
  async<const A extends ArrayInput>(
    A: A,
    exponent: number,
    options?: WithSignal<NoOptions>,
  ): Promise<NDArray<DTypeOf<A>, IsBatch<A>>>;
}

/** A to an integer power. A negative one inverts A first. */
export const matrixPower = define<MatrixPower>('matrixPower', 2, [], (problem, _, A, exponent) => {
  const { rows } = problem.square('A', A);
  checkInteger('matrixPower', 'exponent', exponent);
  const power = problem.output([rows, rows]);
  return problem.run(Operation.matrixPower, [exponent as number], () => power);
});
