// The six jobs of examples/jobs are right, and about as short as in NumPy.
import fs from 'node:fs';
import path from 'node:path';
import { Dense } from '../routines/generic/dense';
import { dense, Matrices, product } from './support';

const folder = path.join(__dirname, '../../examples/jobs');
const m = new Matrices('float64');
const columns = (...entries: number[][]) =>
  Dense.of(entries[0].length, entries.length, (i, j) => entries[j][i]);

function run(job: string) {
  const quiet = jest.spyOn(console, 'log').mockImplementation(() => {});
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const exported = require(path.join(folder, `${job}.ts`));
  quiet.mockRestore();
  return exported;
}

test.each(fs.readdirSync(folder))('%s has no cast, and at most 1.2 times the lines', (file) => {
  const text = fs.readFileSync(path.join(folder, file), 'utf8');
  const job = text.split('\n\n').find((paragraph) => paragraph.startsWith('// In NumPy'))!;
  const lines = job.split('\n').slice(1);
  const numpy = lines.filter((line) => line.startsWith('//')).length;
  expect(lines.length - numpy).toBeLessThanOrEqual(1.2 * numpy);
  expect(text.replace(/\/\/.*/g, '')).not.toMatch(/\bas\b|\bany\b|\bfunction\b|\w!/);
});

test('the Kalman step equals its scalar formulas', () => {
  const { x, P } = run('kalman');
  // The predicted covariance, and the variance of the innovation, which is 1.5.
  const [a, b, d] = [20.25, 10.5, 11];
  const s = a + 4;
  m.expectClose(x, columns([1 + (1.5 * a) / s, 1 + (1.5 * b) / s]));
  m.expectClose(P, columns([(4 * a) / s, (4 * b) / s], [(4 * b) / s, d - (b * b) / s]));
});

test('the ridge weights are the filtered sum over two components, found by iteration', () => {
  const { X, y, lambda, weights } = run('ridge');
  const centred = product(
    Dense.of(40, 40, (i, j) => Number(i === j) - 1 / 40),
    X,
  );
  let [gram, expected] = [centred.transposed().times(centred), new Dense(4, 1)];
  for (let component = 0; component < 2; component++) {
    let [v, value] = [columns([1, 2, 3, 4]), 0];
    for (let step = 0; step < 300; step++) {
      v = gram.times(v);
      value = Math.hypot(...v.re);
      v = new Dense(4, 1).plus(v, [1 / value, 0]);
    }
    expected = expected.plus(v, [
      product(centred.times(v).transposed(), y).at(0) / (value + lambda),
      0,
    ]);
    gram = gram.plus(v.times(v.transposed()), [-value, 0]);
  }
  m.expectClose(weights, expected, undefined, 40);
});

test('the Gaussian process equals conditioning on one sample after the other', () => {
  const { points, n, noise, prediction, variance } = run('gaussian-process');
  const t = points.toArray();
  let means = t.map(() => 0);
  let K = t.map((a) => t.map((b) => Math.exp(-((a - b) ** 2) / 2)));
  for (let k = 0; k < n; k++) {
    const gains = K[k].map((each) => each / (K[k][k] + noise));
    means = means.map((mean, i) => mean + gains[i] * (Math.sin(t[k]) - means[k]));
    K = K.map((row, i) => row.map((each, j) => each - gains[i] * K[k][j]));
  }
  m.expectClose(prediction, columns(means.slice(n)), 1, n);
  m.expectClose(variance, columns([K[5][5], K[6][6]]), 1, n);
});

test("Kabsch's method finds the quarter turn", () => {
  const { R } = run('kabsch');
  m.expectClose(R, columns([0, 1, 0], [-1, 0, 0], [0, 0, 1]));
});

test('the steady state is 10 : 5 : 1', () => {
  const { P, steady } = run('markov');
  m.expectClose(steady, columns([10 / 16, 5 / 16, 1 / 16]));
  m.expectClose(product(dense(P).transposed(), steady), steady);
});

test('the gain for a pushed mass is (1, √3)', () => {
  const { K } = run('lqr');
  m.expectClose(K, columns([1], [Math.sqrt(3)]));
});
