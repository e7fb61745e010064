// Ridge regression on the two principal components of four measurements.
import {
  add,
  array,
  eye,
  matmul,
  mean,
  multiply,
  solve,
  subtract,
  svd,
} from 'lapack-native/linalg';

export const X = array(
  Array.from({ length: 40 }, (_, i) => [1, 2, 3, 4].map((k) => k + Math.sin(i * k) / k)),
);
export const y = matmul(X, [3, -2, 0.5, 0]);
export const [count, lambda] = [2, 0.1];

// In NumPy:
//   centred = X - X.mean(axis=0)
//   Vh = svd(centred, full_matrices=False)[2][:count]
//   Z = centred @ Vh.T
//   w = solve(Z.T @ Z + lam * eye(count), Z.T @ y)
const centred = subtract(X, mean(X, { axis: 0 }));
const { Vh } = svd(centred, { count });
const Z = matmul(centred, Vh.T);
const w = solve(add(matmul(Z.T, Z), multiply(lambda, eye(count))), matmul(Z.T, y));

export const weights = matmul(Vh.T, w);
console.log(`weights ${weights.toArray().map((weight) => weight.toFixed(3))}`);
