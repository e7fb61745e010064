// The fuzzer's child process for linalg: extreme numbers and odd layouts, between guard pages.
import * as la from 'lapack-native/linalg';
import { connect } from '../../dist/addon/connection';
import { extremeScale, extremeValue } from './extremes';
import { announce, serve } from '../support/supervisor';
import { argumentsOf, SAMPLES } from '../linalg/calls';
import { DTYPES, isSingle, Matrices } from '../linalg/support';

function spoil({ random, dtype }: Matrices, array: la.NDArray): la.NDArray {
  const { data, shape, strides } = array;
  const single = isSingle(dtype);
  const scale = extremeScale(random, single);
  const change = random.pick<(value: number) => number>([
    (value) => value,
    (value) => (value / 200) * scale,
    (value) => Math.sign(value) * scale,
    (value) => (Math.abs(value) < 0.7 ? 0 : Math.sign(value)),
    (value) => (random.chance(0.1) ? extremeValue(random, single) : value),
    (value) => (random.chance(0.5) ? extremeScale(random, single) * random.signed() : value),
  ]);
  data.forEach((value, at) => (data[at] = change(value)));
  if (random.chance(0.8)) return array;
  const odd = (list: readonly number[]) =>
    list.map((x) => random.pick([x, x, x, 0, 1, -x, x + 1, 2 ** 40]));
  return new la.NDArray(
    data,
    array.dtype,
    random.chance(0.5) ? odd(shape) : shape,
    odd(strides),
    random.integer(0, 1),
  );
}

void serve(async (name, { calls, seed }) => {
  if (process.env.ASAN_OPTIONS === undefined) connect().addon.setGuardPage(1);
  for (const dtype of DTYPES) {
    const m = new Matrices(dtype, `${name} ${seed}`);
    for (let call = 0; call < calls / DTYPES.length; call++) {
      const n = m.random.chance(0.03) ? 30 : m.random.integer(1, 6);
      const arrays = SAMPLES.get(name)!
        .arrays(m, n)
        .map((each) => spoil(m, each));
      const args = argumentsOf(name, arrays);
      const options: Record<string, unknown> = {};
      if (
        /^(eigh|eigvalsh|cholesky|ldl|pinvh|(solveh|cholesky|eig)Banded)$/.test(name) &&
        m.random.chance(0.8)
      )
        options.uplo = 'lower';
      if (/^eig(h|vals|valsh)?$/.test(name) && m.random.chance(0.3))
        options.b = spoil(m, m.input(m.positiveDefinite(n)));
      if (/^eig(h|Banded|valshT)/.test(name) && m.random.chance(0.5))
        options.subset = m.random.pick([[0, n >> 1], { value: [-1, 1] }]);
      if (name === 'solveToeplitz' && m.random.chance(0.5))
        options.row = spoil(m, SAMPLES.get(name)!.arrays(m, n)[0]);
      if (name === 'solve' && m.random.chance(0.5))
        Object.assign(options, { assume: m.random.pick(['sym', 'her', 'pos']), uplo: 'upper' });
      if (/^(schur|qz)$/.test(name) && m.random.chance(0.7))
        options.sort = m.random.pick(['lhp', 'rhp', 'iuc', 'ouc']);
      const flags = { lstsq: 'scaleColumns', pinv: 'hermitian', matrixRank: 'hermitian' };
      if (name in flags && m.random.chance(0.5)) options[flags[name]] = true;
      if (name === 'qr' && m.random.chance(0.3)) options.q = false;
      announce(`call ${call} in ${dtype} of order ${n}`);
      try {
        // Only a call without options takes the shorter way.
        const result = la[name](...args, Object.keys(options).length > 0 ? options : undefined);
        for (const method of ['rcond', 'det', 'slogdet', 'inv']) result[method]?.();
        const vector = () => spoil(m, m.input(m.general(n, 1)).col(0).copy());
        result.solve?.(vector(), { trans: m.random.pick(['T', 'C']) });
        for (const method of ['update', 'downdate']) result[method]?.(vector());
      } catch (error) {
        if (!/^ERR_(LAPACK|LINALG)_/.test(error.code) || /BREAKDOWN|MEMORY/.test(error.code))
          throw error;
      }
    }
  }
  return calls;
});
