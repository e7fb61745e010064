// Principal components: five measurements that two hidden causes explain.
import { matmul, mean, subtract, svd } from 'lapack-native/linalg';

const samples = Array.from({ length: 500 }, (_, i) => {
  const [size, shape] = [3 * Math.sin(i), Math.cos(2.3 * i)];
  const clean = [size, size + shape, size - shape, 2 * shape, 0];
  return clean.map((value, j) => 10 + value + 0.05 * Math.sin(1000 * (5 * i + j) ** 2));
});

const centred = subtract(samples, mean(samples, { axis: 0 }));

// The rows of Vh are the components, and the squares of S the variance along each.
const { S, Vh } = svd(centred);
const total = S.data.reduce((sum, value) => sum + value ** 2, 0);
S.data.forEach((value, k) =>
  console.log(`component ${k + 1}: ${((100 * value ** 2) / total).toFixed(1)}% of the variance`),
);

console.log('The samples in those coordinates:', matmul(centred, Vh.T));
