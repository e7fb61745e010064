// Kabsch's method finds the rotation R that best lays the points P, one in each row, onto Q.
import { array, det, diag, matmul, mean, subtract, svd } from 'lapack-native/linalg';

// prettier-ignore
export const P = array([[0, 0, 0], [1, 0, 0], [0, 2, 0], [0, 0, 3]]);
// prettier-ignore
export const Q = array([[5, 5, 5], [5, 6, 5], [3, 5, 5], [5, 5, 8]]);

// In NumPy:
//   p, q = P - P.mean(axis=0), Q - Q.mean(axis=0)
//   U, _, Vh = svd(q.T @ p)
//   handedness = sign(det(U @ Vh))
//   R = U @ diag([1, 1, handedness]) @ Vh
const [p, q] = [subtract(P, mean(P, { axis: 0 })), subtract(Q, mean(Q, { axis: 0 }))];
const { U, Vh } = svd(matmul(q.T, p));
const handedness = Math.sign(det(matmul(U, Vh)));
export const R = matmul(U, diag([1, 1, handedness]), Vh);

console.log(`a turn by ${((Math.atan2(R.get(1, 0), R.get(0, 0)) * 180) / Math.PI).toFixed(1)}°`);
