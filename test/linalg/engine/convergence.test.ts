// A driver that fails is followed by a slower one if there is one, and else by a ConvergenceError.
import { configure } from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { probed } from '../probe';
import { CONTRACTS } from '../properties';
import { Setting, violations } from '../properties/contract';
import { dense, DTYPES, fromDense, Matrices, product, diagonal, thrownBy } from '../support';

// The drivers get a small real problem only without fast paths, or if it is unusual.
beforeEach(() => configure({ fastPaths: false }));
afterEach(() => configure({ fastPaths: true }));

const SVD = ['gesdd', 'gesvd'];
const HERMITIAN = ['syevr', 'syevd', 'syev'];

/** The drivers of each function, in the order in which they are tried. */
const RETRIES = Object.entries({
  svd: SVD,
  svdvals: SVD,
  matrixRank: SVD,
  nullSpace: SVD,
  orth: SVD,
  pinv: SVD,
  polar: SVD,
  norm: SVD,
  cond: SVD,
  lstsq: ['gelsd', 'gelss'],
  eigh: HERMITIAN,
  eigvalsh: HERMITIAN,
  eighTridiagonal: ['stevx', 'stevd', 'stev'],
  eigvalshTridiagonal: ['stevx', 'stevd', 'stev'],
  eigBanded: ['sbevx', 'sbevd', 'sbev'],
  pinvh: ['syevd', 'syev'],
  orthogonalProcrustes: SVD,
});

test.each(RETRIES)('%s is right when each of %j but the last fails', async (name, drivers) => {
  const seen = new Set<string>();
  for (const dtype of DTYPES) {
    const setting = new Setting(new Matrices(dtype, name), 5);
    for (const problem of CONTRACTS[name](setting))
      for (let failures = 1; failures < drivers.length; failures++) {
        const sabotage = {
          failing: drivers.slice(0, failures),
          info: setting.m.random.pick([1, -4]),
        };
        const { result, error, ran } = await probed(() => setting.outputs(name, problem), sabotage);
        expect(error).toBeUndefined();
        expect(violations(problem, result)).toEqual([]);
        seen.add(`${ran.filter((each) => drivers.includes(each))}`);
      }
  }
  expect([...seen]).toContain(`${drivers}`);
});

test.each(DTYPES)('a very tall lstsq in %s starts afresh when gelsd fails', async (dtype) => {
  configure({ fastPaths: true });
  const m = new Matrices(dtype);
  const [A, b] = [m.input(m.general(17_000, 7)), m.input(m.general(17_000, 1))];
  const expected = la.lstsq(A, b);
  const { result, ran } = await probed(() => la.lstsq(A, b), { failing: ['gelsd'] });
  expect(ran).toEqual(expect.arrayContaining(['geqrt', 'gelsd', 'gelss']));
  for (const part of ['x', 'residuals'])
    m.expectClose(result[part], expected[part], undefined, 100);
});

test.each(['stedc', 'laed1'])('a large eigh goes to syevd when %s fails', async (failing) => {
  configure({ threads: 2, fastPaths: true });
  const m = new Matrices('float64');
  const [A, probe] = [m.input(m.hermitian(203)), m.general(203, 1)];
  const { result, ran } = await probed(() => la.eigh(A), { failing: [failing] });
  expect(ran).toEqual(expect.arrayContaining([failing, 'syevd']));
  const { values, vectors } = result;
  m.expectClose(
    product(A, product(vectors, probe)),
    product(vectors, product(diagonal(values), probe)),
  );
  m.expectClose(product(vectors.T, product(vectors, probe)), probe);
});

test.each(['lasd0', 'lasd1'])('a large svd goes to gesdd when %s fails', async (failing) => {
  configure({ threads: 2, fastPaths: true });
  const m = new Matrices('float64');
  const [A, probe] = [m.input(m.general(131)), m.general(131, 1)];
  const { result, ran } = await probed(() => la.svd(A), { failing: [failing] });
  expect(ran).toEqual(expect.arrayContaining([failing, 'gesdd']));
  const { U, S, Vh } = result;
  m.expectClose(product(U, product(diagonal(S), product(Vh, probe))), product(A, probe));
});

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype);
  const one = fromDense(m.general(5), dtype);
  const hermitian = fromDense(m.hermitian(5), dtype);
  const [d, e] = [5, 4].map((length) => la.array(dense(one).re.slice(0, length)));

  /** The function, all its drivers, and its arguments. */
  const CALLS: [string, string[], la.NDArray[], object?][] = [
    ...['svd', 'svdvals', 'matrixRank', 'nullSpace', 'orth', 'pinv', 'polar', 'cond'].map(
      (name): [string, string[], la.NDArray[]] => [name, SVD, [one]],
    ),
    ['norm', SVD, [one], { ord: 2 }],
    ['lstsq', ['gelsd', 'gelss'], [one, one]],
    ['eig', ['geev'], [one]],
    ['eigvals', ['ggev'], [one], { b: hermitian }],
    ['schur', ['gees'], [one]],
    ['qz', ['gges'], [one, hermitian]],
    ['eigh', HERMITIAN, [hermitian]],
    ['eigvalsh', HERMITIAN, [hermitian], { subset: [0, 1] }],
    ['eighTridiagonal', ['stevd', 'stev'], [d, e]],
    ['sqrtm', ['gees'], [one]],
    ['logm', ['gees'], [one]],
    ['solveLyapunov', ['gees'], [one, one]],
    ['solveSylvester', ['gees'], [one, one, one]],
    ['solveDiscreteLyapunov', ['gees'], [one, one]],
    ['solveContinuousAre', ['gels', 'gges'], [one, one, hermitian, hermitian]],
    ['signm', ['gees'], [one]],
    ['eigBanded', ['sbevd', 'sbev'], [one]],
    ['pinvh', HERMITIAN, [hermitian]],
    ['subspaceAngles', SVD, [one, one]],
  ];

  test.each(CALLS.map((call) => ({ call, name: call[0] })))(
    '$name throws a ConvergenceError when every driver fails',
    async ({ call: [name, failing, arrays, options] }) => {
      for (const form of [la[name], la[name].async]) {
        const { error } = await probed(() => form(...arrays, options), { failing, info: 3 });
        expect(error).toBeInstanceOf(la.ConvergenceError);
        expect(error).toBeInstanceOf(la.LinAlgError);
        expect([error.info, error.index]).toEqual([3, undefined]);
        expect(error.message).toMatch(`${name}: the computation did not converge`);
      }
    },
  );

  test('so does a driver that breaks down, and in a batch the error has the index', async () => {
    configure({ threads: 1 });
    const batch = la.array(Array(2).fill(Array(3).fill(one)), { dtype });
    for (const form of [la.svd, la.svd.async])
      for (const info of [1, -4]) {
        const { error } = await probed(() => form(batch), { failing: SVD, spared: 4, info });
        expect(error).toMatchObject({ name: 'ConvergenceError', index: 4 });
        expect(error.message).toMatch('at [1][1] of the batch');
      }
  });
});

test('a pencil whose reduction overflows does not converge, on any thread of a batch', async () => {
  configure({ threads: 3, fastPaths: true });
  const A = { data: new Float64Array(50_000).fill(1), shape: [50_000, 1, 1] };
  A.data[31_000] = A.data[47_000] = 1e300;
  const failure = { name: 'ConvergenceError', index: 31_000 };
  expect(thrownBy(() => la.eigh(A, { b: [[1e-300]] }))).toMatchObject(failure);
  await expect(la.eigh.async(A, { b: [[1e-300]] })).rejects.toMatchObject(failure);
});
