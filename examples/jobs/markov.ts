// The steady state of a Markov chain. Row i of P holds the chances of each step from state i.
import { array, divide, eye, nullSpace, subtract, sum } from 'lapack-native/linalg';

// prettier-ignore
export const P = array([[0.9, 0.075, 0.025], [0.15, 0.8, 0.05], [0.25, 0.25, 0.5]]);

// In NumPy and SciPy:
//   v = null_space(P.T - eye(len(P)), rcond=1e-12)[:, 0]
//   steady = v / v.sum()
const v = nullSpace(subtract(P.T, eye(P.length)), { rcond: 1e-12 }).col(0);
export const steady = divide(v, sum(v));

console.log(`steady state ${steady.toArray().map((share) => share.toFixed(4))}`);
