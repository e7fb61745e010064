// One step of a Kalman filter that tracks position and speed from a measured position.
import { add, array, eye, matmul, solve, subtract } from 'lapack-native/linalg';

// prettier-ignore
export const F = array([[1, 1], [0, 1]]), Q = array([[0.25, 0.5], [0.5, 1]]);
// prettier-ignore
export const H = array([[1, 0]]), R = array([[4]]), z = array([2.5]);
// prettier-ignore
export let x = array([0, 1]), P = array([[10, 0], [0, 10]]);

// In NumPy:
//   x = F @ x
//   P = F @ P @ F.T + Q
//   K = solve(H @ P @ H.T + R, H @ P).T
//   x = x + K @ (z - H @ x)
//   P = (eye(2) - K @ H) @ P
x = matmul(F, x);
P = add(matmul(F, P, F.T), Q);
const K = solve(add(matmul(H, P, H.T), R), matmul(H, P)).T;
x = add(x, matmul(K, subtract(z, matmul(H, x))));
P = matmul(subtract(eye(2), matmul(K, H)), P);

const [position, speed] = x;
console.log(`position ${position.toFixed(3)}, speed ${speed.toFixed(3)}`);
