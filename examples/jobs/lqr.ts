// The gain of a linear-quadratic regulator, u = -K x, for a mass that is pushed by the force u.
import { array, eye, matmul, solve, solveContinuousAre } from 'lapack-native/linalg';

// prettier-ignore
const A = array([[0, 1], [0, 0]]), B = array([[0], [1]]), Q = eye(2), R = eye(1);

// In NumPy and SciPy:
//   X = solve_continuous_are(A, B, Q, R)
//   K = solve(R, B.T @ X)
const X = solveContinuousAre(A, B, Q, R);
export const K = solve(R, matmul(B.T, X));

console.log(`gain ${K.toArray()[0].map((gain) => gain.toFixed(4))}`);
