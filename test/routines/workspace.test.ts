import { execFileSync } from 'node:child_process';
import { dgeqrt, dsyevd, sgels } from 'lapack-native';
import { frame } from '../../dist/addon/connection';
import { constants } from '../../dist/addon/protocol';

const COLUMNS = 'column-major';

/** sgels wants 1 + 32 NRHS elements for a 1x1 matrix. Gives the bytes it got beyond those. */
function spareBytes(NRHS: number): number {
  const B = new Float32Array(NRHS).fill(6);
  sgels(COLUMNS, 'N', 1, 1, NRHS, Float32Array.of(2), 1, B, 1);
  expect(B[NRHS - 1]).toBe(3);
  return frame[constants.scratchSlot] - 4 * (1 + 32 * NRHS);
}

test('an answer above 2^24, which a float rounds down, is rounded up', () => {
  const NRHS = 2 ** 19;
  expect(Math.fround(1 + 32 * NRHS)).toBe(2 ** 24);
  expect(spareBytes(NRHS)).toBeGreaterThanOrEqual(spareBytes(2));
});

test('an answer that overflows inside LAPACK gives way to the minimum', () => {
  const NRHS = 2 ** 26;
  // With no rows, B holds nothing, yet LAPACK counts 32 NRHS = 2^31 elements of workspace.
  const nothing = new Float32Array(0);
  expect(sgels(COLUMNS, 'N', 0, 0, NRHS, nothing, 1, nothing, 1)).toBe(0);
  expect(frame[constants.scratchSlot]).toBeGreaterThanOrEqual(4 * NRHS);
});

describe('a need above 2^31 - 1 is refused before the arrays are even measured', () => {
  const tiny = new Float64Array(1);
  const tooLarge = { name: 'RangeError', code: 'ERR_LAPACK_TOO_LARGE' };

  test('dsyevd with vectors, from order 32767 on', () => {
    const call = (N: number) => () => dsyevd(COLUMNS, 'V', 'L', N, tiny, N, tiny);
    expect(call(32767)).toThrow(expect.objectContaining(tooLarge));
    expect(call(32767)).toThrow(`${1 + 6 * 32767 + 2 * 32767 ** 2} elements`);
    expect(call(32766)).toThrow('A is too short');
  });

  test('a need that is 0 in 32 bits', async () => {
    const N = 2 ** 16;
    await expect(dgeqrt.async(COLUMNS, N, N, N, tiny, N, tiny, N)).rejects.toMatchObject(tooLarge);
  });
});

test('a workspace that cannot be had throws, changes nothing, and harms no later call', () => {
  const script = `
    process.constrainedMemory = () => 16 << 20;
    const { dgels } = require('lapack-native');
    const solve = async (gels, NRHS) => {
      const B = new Float64Array(NRHS).fill(6);
      try {
        return [await gels('column-major', 'N', 1, 1, NRHS, Float64Array.of(2), 1, B, 1), B[0]];
      } catch (error) {
        return [error.code, B[0]];
      }
    };
    (async () => console.log(JSON.stringify([
      await solve(dgels, 2 ** 18), await solve(dgels.async, 2 ** 18), await solve(dgels, 2),
    ])))();`;
  const printed = execFileSync(process.execPath, ['-e', script], {
    cwd: __dirname,
    encoding: 'utf8',
    timeout: 30_000,
  });
  const refused = ['ERR_LAPACK_OUT_OF_MEMORY', 6];
  expect(JSON.parse(printed)).toEqual([refused, refused, [0, 3]]);
});
