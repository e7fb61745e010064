// The routines that stdlib has, called with the same arguments on both sides. Whole arrays are
// compared, so a write outside the target shows.
import stdlib from '@stdlib/lapack/base';
import dlaisnan from '@stdlib/lapack/base/dlaisnan';
import fc from 'fast-check';
import * as ours from 'lapack-native';
import { Draw, shapes } from './arguments';

interface Case {
  precisions: string;
  stem: string;
  args(draw: Draw, M: number, N: number): unknown[];
  /** In epsilons of the largest entry. Left out, results agree bit for bit. */
  tolerance?: number;
}

const part = ({ random }: Draw) => random.pick(['upper', 'lower', 'all']);
const mostlyZero = (draw: Draw) => () => Number(draw.random.chance(0.15));

const CASES: Case[] = [
  {
    precisions: 'sdcz',
    stem: 'lacpy',
    args: (d, M, N) => [...d.layout, part(d), M, N, ...d.matrix(M, N), ...d.matrix(M, N)],
  },
  {
    precisions: 'dcz',
    stem: 'laset',
    args: (d, M, N) => [...d.layout, part(d), M, N, d.scalar(), d.scalar(), ...d.matrix(M, N)],
  },
  { precisions: 'cz', stem: 'lacgv', args: (d, M, N) => [M * N, ...d.vector(M * N, true)] },
  {
    precisions: 'd',
    stem: 'lassq',
    tolerance: 64,
    args: (d, M, N) => [
      ...[M * N, ...d.vector(M * N, true), d.random.pick([0, 1, 3]), d.random.pick([0, 0.5])],
      ...(d.form === 'ndarray' ? d.vector(2, false) : []),
    ],
  },
  {
    precisions: 'sd',
    stem: 'pttrf',
    // Some backends fuse a multiply and an add.
    tolerance: 8,
    args: (d, M, N) => [
      M * N,
      ...d.vector(M * N, false, (length) =>
        d.data(length, () => (d.random.chance(0.01) ? -1 : 3 + d.random.next())),
      ),
      ...d.vector(M * N - 1, false),
    ],
  },
  {
    precisions: 'd',
    stem: 'gttrf',
    tolerance: 1024,
    args: (d, _, N) => [
      N,
      ...[N - 1, N, N - 1, N - 2].flatMap((count) => d.vector(count, false)),
      ...d.vector(N, false, (length) => d.integers(length, 99)),
    ],
  },
  {
    precisions: 'sdcz',
    stem: 'laswp',
    args: (d, rows, N) => {
      const M = rows + 1;
      const k1 = d.random.integer(0, M - 1);
      const common = [...d.layout, N, ...d.matrix(M, N), k1, d.random.integer(k1, M - 1)];
      const step = d.random.pick([1, 1, 2, -1, -2, 0]);
      return d.form === 'plain'
        ? [...common, d.integers(2 * M, M - 1), step]
        : [...common, step, ...d.vector(M, false, (length) => d.integers(length, M - 1))];
    },
  },
  {
    precisions: 'cz',
    stem: 'rot',
    tolerance: 4,
    args: (d, _, N) => [N, ...d.vector(N, true), ...d.vector(N, true), 0.5, d.scalar()],
  },
  {
    precisions: 'sd',
    stem: 'getrans',
    args: (d, M, N) => [...d.layout, M, N, ...d.matrix(M, N), ...d.matrix(N, M)],
  },
  ...['c', 'r'].map((line) => ({
    precisions: 'd',
    stem: `ila?l${line}`,
    args: (d, M, N) => [...d.layout, M, N, ...d.matrix(M, N, mostlyZero(d))],
  })),
  {
    precisions: 'd',
    stem: 'larf1f',
    tolerance: 64,
    args: (d, rows, cols) => {
      const [M, N, side] = [rows + 1, cols + 1, d.random.pick(['left', 'right'])];
      const V = d.vector(side === 'left' ? M : N, true);
      const C = d.matrix(M, N);
      const work = d.vector(side === 'left' ? N : M, false, (length) => new Float64Array(length));
      return [...d.layout, side, M, N, ...V, d.scalar(), ...C, ...work];
    },
  },
  {
    precisions: 'd',
    stem: 'ladiv',
    tolerance: 4,
    args: (d) => [
      ...[0, 1, 2, 3].map(() => d.scalar()),
      ...[0, 1].flatMap((offset) => (d.form === 'plain' ? [d.data(1)] : [d.data(2), offset])),
    ],
  },
];

const ROUTINES = CASES.flatMap((each) =>
  [...each.precisions].map((precision) => ({
    ...each,
    precision,
    name: each.stem.includes('?') ? each.stem.replace('?', precision) : precision + each.stem,
  })),
);

function expectClose(actual, expected, tolerance: number): void {
  const epsilon = expected instanceof Float32Array ? 2 ** -23 : 2 ** -52;
  const bound = tolerance * epsilon * expected.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const at = expected.findIndex((x, i) => !(Math.abs(actual[i] - x) <= bound));
  expect([actual.length, at, actual[at]]).toEqual([expected.length, -1, expected[at]]);
}

afterAll(() => ours.configure({ fastPaths: true }));

describe.each([true, false])('with fastPaths %s', (fastPaths) => {
  describe.each(['plain', 'ndarray'] as const)('the %s form', (form) => {
    test.each(ROUTINES)(
      'of $name does what stdlib does',
      ({ name, precision, args, tolerance = 0 }) => {
        ours.configure({ fastPaths });
        const property = fc.property(shapes, (shape) => {
          const [mine, theirs] = [ours, stdlib].map((library) => {
            const draw = new Draw(precision, form, shape);
            const list = args(draw, shape.M, shape.N);
            const result = (form === 'plain' ? library[name] : library[name].ndarray)(...list);
            return { memory: draw.memory, result, returnedArgument: list.indexOf(result) };
          });
          mine.memory.forEach((array, at) => expectClose(array, theirs.memory[at], tolerance));
          if (typeof theirs.result !== 'object') expect(mine.result).toBe(theirs.result);
          else if (theirs.returnedArgument < 0) expectClose(mine.result, theirs.result, tolerance);
          else expect(mine.returnedArgument).toBe(theirs.returnedArgument);
        });
        fc.assert(property, { seed: 2026, numRuns: 120 });
      },
    );
  });
});

const SCALAR_ROUTINES = ['dlamch', 'dlapy2', 'dlapy3', 'dlaisnan'];

test('every routine of stdlib is covered, with the same Function.length', () => {
  const names = Object.keys(stdlib).filter((name) => !['xerbla', 'shared'].includes(name));
  expect([...ROUTINES.map(({ name }) => name), ...SCALAR_ROUTINES]).toEqual(
    expect.arrayContaining(names),
  );
  const lengths = (library) =>
    names.map((name) => [name, library[name].length, library[name].ndarray?.length]);
  expect(lengths(ours)).toEqual(lengths(stdlib));
});

test('the routines of scalars agree with stdlib', () => {
  for (const letter of [...'ESBPNRMULOesx', 'safe minimum'])
    expect([letter, ours.dlamch(letter as 'E')]).toEqual([letter, stdlib.dlamch(letter)]);
  const property = fc.property(fc.double(), fc.double(), fc.double({ noNaN: true }), (x, y, z) => {
    expect(ours.dlaisnan(x, y)).toBe(dlaisnan(x, y));
    expect(ours.dlapy2(x, y)).toBe(stdlib.dlapy2(x, y));
    expect(ours.dlapy3(z, 3, z)).toBe(stdlib.dlapy3(z, 3, z));
  });
  fc.assert(property, { seed: 2026, numRuns: 500 });
});
