import { backend, selfTest } from 'lapack-native';
import { inChild } from '../../support/child';
import { isNode, isStatic, testIf } from '../../support/limits';

describe('with OPENBLAS_CORETYPE', () => {
  const testOnX64 = testIf(isStatic && process.arch === 'x64');
  const askedFor = (name: string) =>
    inChild(
      (lapack, load) => {
        const { kernel, repairs } = lapack.backend();
        const sum = load('lapack-native/blas').scasum(9, new Float32Array(18).fill(1), 1);
        return { kernel, listed: repairs.includes('kernel-choice'), sum, ok: lapack.selfTest().ok };
      },
      undefined,
      { env: { OPENBLAS_CORETYPE: name } },
    );
  const sound = { sum: 18, ok: true };

  // OpenBLAS answers the last with Prescott, on any CPU.
  testOnX64.each(['', 'SapphireRapids', 'Cooperlake', 'Katmai'])(
    '[repair kernel-choice] "%s" gets sound, fast kernels',
    (name) => {
      const kernel = expect.stringMatching(/^(SkylakeX|Haswell|Sandybridge)$/);
      expect(askedFor(name)).toEqual({ kernel, listed: true, ...sound });
    },
  );

  testOnX64.each([
    ['Zen', 'Haswell'],
    ['EXCAVATOR', 'Haswell'],
    ['Piledriver', 'Sandybridge'],
    ['Opteron_SSE3', 'Prescott'],
    ['nano', 'Prescott'],
  ])('%s, whose kernels are left out, gets those of %s', (name, nearest) => {
    expect(askedFor(name)).toEqual({ kernel: askedFor(nearest).kernel, listed: true, ...sound });
  });

  testOnX64('a name whose kernels are there is obeyed, and the repair is not listed', () => {
    expect(askedFor('prescott')).toEqual({ kernel: 'Prescott', listed: false, ...sound });
  });

  // Bun's process.env is its own copy.
  testIf(isStatic && isNode && process.arch === 'x64')(
    'it may be set by the program, before the first call',
    () => {
      const kernel = inChild((lapack) => {
        process.env.OPENBLAS_CORETYPE = 'Prescott';
        return lapack.backend().kernel;
      });
      expect(kernel).toBe('Prescott');
    },
  );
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
