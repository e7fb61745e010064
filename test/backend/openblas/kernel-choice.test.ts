import { backend, selfTest } from 'lapack-native';
import { soundKernel, type VectorSupport } from '../../../src/addon/kernel-choice';
import { inChild } from '../../support/child';
import { isStatic, testIf } from '../../support/limits';

test.each<[string, string, VectorSupport, string | undefined, string | undefined]>([
  ['0.3.20', 'Prescott', 'avx512', undefined, 'SkylakeX'],
  ['0.3.21', 'Prescott', 'avx2', undefined, 'Haswell'],
  ['0.3.21', 'Prescott', 'avx', undefined, 'Sandybridge'],
  ['0.3.21', 'Prescott', 'none', undefined, undefined],
  ['0.3.21', 'Prescott', 'avx2', 'Prescott', undefined],
  ['0.3.20', 'Cooperlake', 'avx512', undefined, 'SkylakeX'],
  ['0.3.21', 'Cooperlake', 'avx512', '', 'SkylakeX'],
  ['0.3.20', 'Cooperlake', 'avx512', 'Cooperlake', undefined],
  ['0.3.21', 'Cooperlake', 'avx512', 'COOPERLAKE', undefined],
  ['0.3.21', 'Cooperlake', 'avx512', 'SapphireRapids', 'SkylakeX'],
  ['0.3.29', 'Cooperlake', 'avx512', undefined, undefined],
  ['0.3.20', 'Zen', 'avx2', undefined, undefined],
  ['0.3.21', 'neoversen1', 'none', undefined, undefined],
])('OpenBLAS %s on %s with %s, asked for %s: %s', (version, kernel, vectors, requested, chosen) => {
  const configuration = `OpenBLAS ${version} DYNAMIC_ARCH`;
  expect(soundKernel({ configuration, kernel, vectors, requested })).toBe(chosen);
});

describe('with OPENBLAS_CORETYPE', () => {
  const testOnX64 = testIf(isStatic && process.arch === 'x64');
  const askedFor = (name: string) =>
    inChild(
      (lapack, load) => {
        const { kernel, repairs } = lapack.backend();
        const sum = load('lapack-native/blas').scasum(9, new Float32Array(18).fill(1), 1);
        return { kernel, listed: repairs.includes('kernel-choice'), sum };
      },
      undefined,
      { env: { OPENBLAS_CORETYPE: name } },
    );

  // OpenBLAS answers the second with Prescott, on any CPU.
  testOnX64.each(['SapphireRapids', 'Katmai'])(
    '[repair kernel-choice] %s gets sound, fast kernels',
    (name) => {
      const kernel = expect.stringMatching(/^(SkylakeX|Haswell|Sandybridge)$/);
      expect(askedFor(name)).toEqual({ kernel, listed: true, sum: 18 });
    },
  );

  testOnX64('a name that OpenBLAS knows is obeyed, and the repair is not listed', () => {
    expect(askedFor('prescott')).toEqual({ kernel: 'Prescott', listed: false, sum: 18 });
  });
});

test('selfTest passes on this CPU', () => {
  const { ok, checks } = selfTest();
  expect(checks.filter((check) => !check.ok)).toEqual([]);
  expect([ok, checks.length]).toEqual([true, 52]);
});

test('selfTest notices a wrong product', () => {
  const failed = inChild((lapack, load) => {
    const family = load('./dist/generated/families/sgemm.js');
    const right = family.dgemm.plain;
    family.dgemm.plain = (...args) => (right(...args)[7] *= 1 + 1e-6);
    const { ok, checks } = lapack.selfTest();
    return [ok, checks.filter((check) => !check.ok).map(({ name }) => name)];
  });
  expect(failed).toEqual([false, ['dgemm 5', 'dgemm 67', 'dgemm 203']]);
});

test('selfTest notices a sum that misses an element at one length', () => {
  const failed = inChild((lapack, load) => {
    const family = load('./dist/generated/families/sasum.js');
    const right = family.scasum.plain;
    family.scasum.plain = (n, ...rest) => right(n === 137 ? n - 1 : n, ...rest);
    return lapack.selfTest().checks.flatMap(({ name, ok }) => (ok ? [] : name));
  });
  expect(failed).toEqual(['scasum 300']);
});

test('backend() describes the library and its repairs', () => {
  expect(backend()).toEqual({
    name: expect.stringMatching(/^(OpenBLAS|LAPACK)$/),
    version: expect.stringMatching(/^\d+\.\d+/),
    lapackVersion: expect.stringMatching(/^3\.\d+\.\d+$/),
    target: expect.any(String),
    kernel: expect.any(String),
    threads: expect.any(Number),
    repairs: expect.arrayContaining(['rotmg-overflow']),
  });
});
