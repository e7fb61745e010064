// Turns the failure that an operation left in the frame into an error.
import { codedError } from '../../common/coded-errors';
import {
  ConvergenceError,
  LinAlgError,
  NotPositiveDefiniteError,
  SingularMatrixError,
} from '../../errors';
import { Failure, FailureRecord } from '../../generated/linalg';
import { formatPosition, positionOf } from '../array/layout';
import type { Input, Problem } from './problem';

export function failureOf(
  { routine, inputs, batch, solved, whenSingular, whenUnsolvable, whenNotSymmetric }: Problem,
  record: Float64Array,
): Error {
  const input = inputs[record[FailureRecord.input]] as Input;
  const [row, col] = [record[FailureRecord.row], record[FailureRecord.col]];
  const [info, rcond] = [record[FailureRecord.info], record[FailureRecord.rcond]];
  // The record counts only the problems that were solved.
  const inBatch = positionOf(record[FailureRecord.item], solved);
  const item = inBatch.reduce((before, at, axis) => before * batch[axis] + at, 0);
  const index = batch.length > 0 ? item : undefined;
  const which = index === undefined ? '' : ` at ${formatPosition('', inBatch)} of the batch`;
  const element = (row: number, col: number): string => {
    const { name, array, rank, isVector, order } = input;
    const own = inBatch.slice(batch.length - rank).map((at, axis) => at % array.shape[axis]);
    const position = [...own, ...(isVector ? [row] : [row, col])];
    return formatPosition(
      name,
      position.map((at, axis) => (order ? position[order.indexOf(axis)] : at)),
    );
  };
  const refusal = (code: string, problem: string) =>
    Object.assign(new LinAlgError(`${routine}: ${problem}`, { index }), { code });

  switch (record[FailureRecord.failure]) {
    case Failure.notFinite: {
      const problem = `${element(row, col)} must be finite, got ${record[FailureRecord.value]}; replace it, or drop its row`;
      return codedError('ERR_LAPACK_NOT_FINITE', routine, problem);
    }
    case Failure.notSymmetric: {
      const [below, above] = [element(row, col), element(col, row)];
      const found = row === col ? `${below} is not real` : `${below} does not mirror ${above}`;
      const problem = `${input.name} is not symmetric (or Hermitian): ${found}; ${whenNotSymmetric}`;
      return codedError('ERR_LAPACK_NOT_SYMMETRIC', routine, problem);
    }
    case Failure.singular: {
      const how = rcond > 0 ? ` to working precision (rcond ${rcond.toPrecision(2)})` : '';
      const message = `${routine}: the matrix${which} is singular${how}; ${whenSingular}`;
      return new SingularMatrixError(message, { info, index, rcond });
    }
    case Failure.notPositiveDefinite: {
      const message = `${routine}: ${input.name}${which} is not positive definite: its leading minor of order ${info} is not positive`;
      return new NotPositiveDefiniteError(message, { info, index });
    }
    case Failure.noConvergence:
      return new ConvergenceError(
        `${routine}: the computation${which} did not converge; if the entries are extreme, scale them`,
        { info, index },
      );
    case Failure.overflow:
      return refusal('ERR_LINALG_OVERFLOW', `the computation${which} overflows`);
    case Failure.inaccurate:
      return refusal(
        'ERR_LINALG_INACCURATE',
        `the result${which} is too sensitive to rounding errors to be computed`,
      );
    case Failure.noSolution:
      return refusal(
        'ERR_LINALG_NO_SOLUTION',
        `the problem${which} has no solution, to working precision: ${whenUnsolvable}`,
      );
    default:
      return codedError(
        'ERR_LAPACK_SHAPE',
        routine,
        'the factors were changed and no longer fit each other',
      );
  }
}
