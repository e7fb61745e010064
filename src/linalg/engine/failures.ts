// Turns the failure that an operation left in its plan into an error.
import { codedError } from '../../common/coded-errors';
import {
  ConvergenceError,
  LinAlgError,
  NotPositiveDefiniteError,
  SingularMatrixError,
} from '../../errors';
import { formatPosition, positionOf } from '../array/layout';
import type { Input, Problem } from './problem';
import { constants, Failure } from './protocol';

export function failureOf(
  { routine, inputs, batch, whenSingular }: Problem,
  plan: Float64Array,
): Error {
  const [failure, item, first, second, third, fourth] = plan.subarray(constants.planFailure);
  const index = batch.length > 0 ? item : undefined;
  const inBatch = positionOf(item, batch);
  const which = index === undefined ? '' : ` at ${formatPosition('', inBatch)} of the batch`;
  const element = ({ name, array, rank, isVector }: Input, row: number, col: number): string => {
    const own = inBatch.slice(batch.length - rank).map((at, axis) => at % array.shape[axis]);
    return formatPosition(name, [...own, ...(isVector ? [row] : [row, col])]);
  };
  const refusal = (code: string, problem: string) =>
    Object.assign(new LinAlgError(`${routine}: ${problem}`, { index }), { code });

  switch (failure) {
    case Failure.notFinite: {
      const problem = `${element(inputs[first], second, third)} must be finite, got ${fourth}; replace it, or drop its row`;
      return codedError('ERR_LAPACK_NOT_FINITE', routine, problem);
    }
    case Failure.notSymmetric: {
      const [below, above] = [
        element(inputs[first], second, third),
        element(inputs[first], third, second),
      ];
      const found = second === third ? `${below} is not real` : `${below} does not mirror ${above}`;
      const problem = `${inputs[first].name} is not symmetric (or Hermitian): ${found}; pass { uplo: 'lower' } or 'upper' to read one triangle`;
      return codedError('ERR_LAPACK_NOT_SYMMETRIC', routine, problem);
    }
    case Failure.singular: {
      const how = second > 0 ? ` to working precision (rcond ${second.toPrecision(2)})` : '';
      const message = `${routine}: the matrix${which} is singular${how}; ${whenSingular}`;
      return new SingularMatrixError(message, { info: first, index, rcond: second });
    }
    case Failure.notPositiveDefinite: {
      const message = `${routine}: ${inputs[second].name}${which} is not positive definite: its leading minor of order ${first} is not positive`;
      return new NotPositiveDefiniteError(message, { info: first, index });
    }
    case Failure.noConvergence:
      return new ConvergenceError(
        `${routine}: the computation${which} did not converge; if the entries are extreme, scale them`,
        { info: first, index },
      );
    case Failure.overflow:
      return refusal('ERR_LINALG_OVERFLOW', `the computation${which} overflows`);
    case Failure.inaccurate:
      return refusal(
        'ERR_LINALG_INACCURATE',
        `the result${which} is too sensitive to rounding errors to be computed`,
      );
    default:
      return codedError(
        'ERR_LAPACK_SHAPE',
        routine,
        'the factors were changed and no longer fit each other',
      );
  }
}
