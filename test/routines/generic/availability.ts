// The routines that came with LAPACK 3.12, which an older backend lacks.
import { isOlderBackend } from '../../support/backend-version';
import { Random } from '../../support/random';
import { callPlainly } from './call';
import { routines } from './library';
import { drawProblem } from './problems';

/** dlarf1f is not among them, since stdlib offers it and so we supply our own. */
const NEW_IN_3_12 = /^(.(geqp3rk|gedmdq?|gemmtr|larf1l)|[scz]larf1f|[cz]rscl)$/;

/** Whether the backend may lack the routine, and a call of it throws ERR_LAPACK_UNAVAILABLE. */
export function isLacking(name: string): boolean {
  if (!isOlderBackend || !NEW_IN_3_12.test(name)) return false;
  try {
    callPlainly(drawProblem(routines.get(name)!, new Random(name), 'odd')!);
    return false;
  } catch (error) {
    if (error.code !== 'ERR_LAPACK_UNAVAILABLE') throw error;
    return true;
  }
}
