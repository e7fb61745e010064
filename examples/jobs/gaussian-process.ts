// A Gaussian process, fitted to five samples of a sine, predicts two more with their variance.
import { add, array, cholesky, eye, matmul, multiply, subtract, sum } from 'lapack-native/linalg';

export const points = array([0, 1, 2, 3, 4, 1.5, 6]);
export const [n, noise] = [5, 0.01];
export const y = points.slice([0, n]).map(Math.sin);

// In NumPy and SciPy:
//   K = exp(-((points[:n, None] - points) ** 2) / 2)
//   W = cho_solve(cho_factor(K[:, :n] + noise * eye(n)), K[:, n:])
//   prediction = y @ W
//   variance = 1 - (K[:, n:] * W).sum(axis=0)
const K = subtract(points.slice([0, n]).reshape([n, 1]), points).map((d) => Math.exp((-d * d) / 2));
const W = cholesky(add(K.slice(null, [0, n]), multiply(noise, eye(n)))).solve(K.slice(null, [n]));
export const prediction = matmul(y, W);
export const variance = subtract(1, sum(multiply(K.slice(null, [n]), W), { axis: 0 }));

for (const [at, value] of prediction.toArray().entries())
  console.log(
    `f(${points.get(n + at)}) = ${value.toFixed(3)} ± ${Math.sqrt(variance.get(at)).toFixed(3)}`,
  );
