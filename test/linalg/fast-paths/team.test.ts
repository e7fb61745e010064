// One large problem, shared among threads. Products are checked on a few random columns.
import { configure } from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { inChild } from '../../support/child';
import { adjoint, dense, diagonal, DTYPES, fromDense, Matrices, thrownBy } from '../support';

/** Large enough to be factored by blocks, and no multiple of their width. */
const N = 451;

const applied = (...factors: (Dense | la.NDArray)[]) =>
  factors
    .map((each) => (each instanceof Dense ? each : dense(each)))
    .reduceRight((x, a) => a.times(x));

afterEach(() => configure({ fastPaths: true }));

describe.each(DTYPES.map((dtype, at) => [dtype, 2 + (at % 3)] as const))(
  'in %s on %i threads',
  (dtype, threads) => {
    const m = new Matrices(dtype);
    const [a, s, v] = [m.general(N), m.positiveDefinite(N), m.general(N, 2)];
    const [A, S, V] = [a, s, v].map((each) => fromDense(each, dtype));
    beforeEach(() => configure({ threads }));

    test('matmul', () => {
      for (const B of [A, A.T]) m.expectClose(applied(la.matmul(B, A), V), applied(B, A, V));
    });

    test('lu, solve and inv', async () => {
      const { L, U, perm } = la.lu(A);
      const rows = applied(A, V);
      m.expectClose(
        applied(L, U, V),
        Dense.of(N, 2, (i, j) => rows.pair(perm[i], j)),
      );
      // A pivot is the largest by the sum of its parts.
      expect(dense(L).largest()).toBeLessThanOrEqual(Math.SQRT2 + 4 * m.epsilon);
      for (const B of [A, A.T]) m.expectSolves(B, la.solve(B, V), V);
      m.expectSolves(A, await la.solve.async(A, V), V);
      m.expectSolves(A, applied(la.inv(A), V), V);
    });

    test('solve and inv of badly scaled rows', () => {
      const scale = (x: Dense) =>
        Dense.of(N, x.cols, (i, j) => x.pair(i, j).map((part) => part * 2 ** (i % 2 ? 40 : -40)));
      const B = fromDense(scale(s), dtype);
      m.expectSolves(S, la.solve(B, fromDense(scale(v), dtype)), V);
      m.expectSolves(S, applied(la.inv(B), scale(v)), V);
    });

    test('cholesky, by rows and by columns', () => {
      const { L, U } = la.cholesky(S);
      m.expectClose(applied(L, U, V), applied(S, V));
      m.expectSolves(S, la.solve(S, V, { assume: 'positive-definite' }), V);
    });

    test('eigh, also of a pencil and of clustered eigenvalues', () => {
      const n = 203;
      const probe = m.general(n, 2);
      const u = m.general(n, 1);
      const identity = Dense.identity(n);
      const clustered = identity.plus(u.times(adjoint(u)));
      for (const [h, b] of [
        [m.hermitian(n)],
        [clustered],
        [m.hermitian(n), m.positiveDefinite(n)],
      ]) {
        const { values, vectors } = la.eigh(m.input(h), { b: b && m.input(b) });
        const weighted = applied(b ?? identity, vectors, diagonal(values), probe);
        m.expectClose(applied(h, vectors, probe), weighted);
        m.expectClose(applied(vectors.H, b ?? identity, vectors, probe), probe);
      }
    });

    test('eigh of tridiagonal matrices whose eigenvalues are known, at any scale', () => {
      const n = 202;
      const chain = (length: number, k: number) =>
        2 - 2 * Math.cos(((k + 1) * Math.PI) / (length + 1));
      const entry = (i: number, j: number) => (i === j ? 2 : Math.abs(i - j) === 1 ? -1 : 0);
      for (const scale of [1, 2 ** -30, 2 ** 30]) {
        const { values } = la.eigh(m.input(Dense.of(n, n, entry), scale));
        m.expectClose(
          values,
          Dense.of(n, 1, (k) => scale * chain(n, k)),
        );
      }
      // A tiny part that spans the middle keeps its own digits.
      const [tiny, length] = [2 ** -70, 150];
      const apart = Dense.of(n, n, (i, j) =>
        i < length !== j < length ? 0 : entry(i, j) * (i < length ? tiny : 1),
      );
      const least = la.array(la.eigh(m.input(apart)).values.data.slice(0, length));
      m.expectClose(
        least,
        Dense.of(length, 1, (k) => tiny * chain(length, k)),
      );
    });

    test('a failure in a late block is reported as the backend reports it', () => {
      const changed = (from: la.NDArray, i: number, j: number, value: number) =>
        la.array(from).set(i, j, value);
      const singular = la.array(A);
      for (let j = 0; j < N; j++) singular.set(300, j, 0);
      for (const fastPaths of [true, false]) {
        configure({ fastPaths });
        expect(thrownBy(() => la.solve(singular, V, { checkCondition: false })).info).toBe(301);
        expect(thrownBy(() => la.cholesky(changed(S, 300, 300, -1))).info).toBe(301);
        expect(() => la.inv(changed(A, 440, 7, NaN))).toThrow('A[440][7] must be finite');
        expect(() => la.cholesky(changed(S, 300, 450, Infinity))).toThrow('A[300][450] must be');
        expect(() => la.cholesky(changed(S, 450, 300, 50))).toThrow('A[450][300]');
      }
    });
  },
);

test('a large result has a buffer of its own, which can be transferred', () => {
  const { data } = la.matrixPower({ data: new Float64Array(200 ** 2), shape: [200, 200] }, 0);
  expect([data.byteOffset, data.buffer.byteLength]).toEqual([0, 8 * 200 ** 2]);
  const moved = structuredClone(data, { transfer: [data.buffer] });
  expect([data.length, moved.reduce((sum, cell) => sum + cell)]).toEqual([0, 200]);
});

test('Workers and the pool compete for the team, and the process still ends', () => {
  const worst = inChild(async (lapack, load) => {
    const work = `(async () => {
      const la = require('lapack-native/linalg'), n = 460;
      const A = { data: new Float64Array(n * n).map((_, at) => at % (n + 1) ? 1 : 2), shape: [n, n] };
      let worst = 0;
      for (let round = 0; round < 12; round++) {
        const x = await (round % 2 ? la.inv : la.inv.async)(A);
        worst = Math.max(worst, Math.abs(x.get(round, n - 1) + 1 / (n + 1)));
        await new Promise((resolve) => setTimeout(resolve, round));
      }
      require('node:worker_threads').parentPort.postMessage(worst);
    })()`;
    lapack.configure({ threads: 3 });
    const { Worker } = load('node:worker_threads');
    const start = () =>
      new Promise((resolve) => new Worker(work, { eval: true }).on('message', resolve));
    return Math.max(...((await Promise.all([start(), start(), start()])) as number[]));
  });
  expect(worst).toBeLessThan(1e-12);
});
