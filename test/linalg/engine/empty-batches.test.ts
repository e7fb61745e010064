// An empty array takes no memory, so its other axes can be far too long to walk along.
import * as la from 'lapack-native/linalg';
import { inChild } from '../../support/child';

const HUGE = 1e9;
const empty = (...shape: number[]) => la.array(new Float64Array(0), { shape });

test('every function with an empty result answers a huge empty batch at once', () => {
  const shapes = inChild(
    async (_, load, count) => {
      const linalg = load('lapack-native/linalg');
      // Any number kept for each problem would take more.
      process.constrainedMemory = () => 64 << 20;
      const of = (...core) => linalg.array(new Float64Array(0), { shape: [count, ...core] });
      const [A, v] = [of(0, 0), of(0)];
      const calls = [
        ...'inv pinv expm logm sqrtm svd svdvals nullSpace orth polar'.split(' '),
        ...'eig eigvals eigh eigvalsh schur hessenberg lu qr cholesky ldl'.split(' '),
        ...'pinvh sinm cosm signm matrixBalance rq'.split(' '),
      ].map((name) => [linalg[name], A]);
      for (const name of ['solve', 'solveTriangular', 'matmul', 'solveLyapunov', 'qz'])
        calls.push([linalg[name], A, A]);
      for (const name of ['lu', 'qr', 'cholesky', 'ldl'])
        calls.push([linalg[name](A).solve, A], [linalg[name](A).inv]);
      calls.push(
        [linalg.matrixPower, A, -3],
        [linalg.solveSylvester, A, A, A],
        [linalg.solveBanded, [0, 0], of(1, 0), A],
        [linalg.solveTridiagonal, v, v, v, A],
        [linalg.eighTridiagonal, v, v],
        [linalg.eigh, A, { subset: { value: [0, 1] } }],
        [linalg.solveDiscreteLyapunov, A, A],
        [linalg.solveContinuousAre, A, A, A, A],
        [linalg.solveToeplitz, v, A],
        [linalg.solvehBanded, of(1, 0), A],
        [linalg.choleskyBanded(of(1, 0)).solve, A],
        [linalg.eigBanded, of(1, 0)],
        [linalg.fractionalMatrixPower, A, 0.3],
        [linalg.expmFrechet, A, A],
        [linalg.subspaceAngles, A, A],
        [linalg.solve, [[2]], of(1, 0)],
      );
      const results: object[] = [];
      for (const [call, ...args] of calls) results.push(call(...args), await call.async(...args));
      return results.map((result) => {
        const arrays = [result, ...Object.values(result)].filter((part) => part?.shape);
        return [...new Set(arrays.map(({ shape }) => shape[0]))];
      });
    },
    HUGE,
    { limitMs: 20_000 },
  );
  expect(shapes).toEqual(Array(110).fill([HUGE]));
});

test('a matrix is still checked where its right-hand sides are empty, and named by its place', async () => {
  const A = la.array([2, 3, 0], { shape: [3, 1, 1, 1] });
  const failure = { index: 2 * 1000, message: expect.stringContaining('at [2][0] of the batch') };
  expect(() => la.solve(A, empty(1000, 1, 0))).toThrow(expect.objectContaining(failure));
  await expect(la.solve.async(A, empty(1000, 1, 0))).rejects.toMatchObject(failure);
});

test('what is not empty is still given for every matrix of an empty batch', () => {
  expect((la.det(empty(3, 0, 0)) as la.NDArray).toArray()).toEqual([1, 1, 1]);
  expect((la.matrixRank(empty(3, 0, 2)) as la.NDArray).toArray()).toEqual([0, 0, 0]);
  expect([...la.lu(empty(3, 2, 0)).perm]).toEqual([0, 1, 0, 1, 0, 1]);
  expect([...la.qr(empty(3, 0, 1), { pivoting: true }).perm]).toEqual([0, 0, 0]);
  expect(la.nullSpace(empty(2, 0, 1)).toArray()).toEqual([[[1]], [[1]]]);
});

test('lstsq of many rows and no columns needs no memory', () => {
  const rank = inChild((_, load, rows) => {
    const { array, lstsq } = load('lapack-native/linalg');
    process.constrainedMemory = () => 64 << 20;
    const A = array([], { shape: [rows, 0] });
    return lstsq(A, A).rank;
  }, HUGE);
  expect(rank).toBe(0);
});
