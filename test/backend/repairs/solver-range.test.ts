import { Dense } from '../../routines/generic/dense';
import {
  callByName,
  isOffered,
  numbersOf,
  PRECISIONS,
  type Data,
  type Precision,
  type Values,
} from './by-name';
import { errorOf, rootOfTiny, scaledSystem, valuesOf, type Scaling } from './scaled-systems';

const SCALINGS: Scaling[] = ['tiny', 'huge', 'tiny block', 'one tiny pivot'];

const symmetricAndHermitian = (...chains: string[]) =>
  chains.flatMap((chain) => [chain, chain.replaceAll('sy', 'he').replaceAll('sp', 'hp')]);

/** Routines that solve a system when called in turn, by the repairs that they need. */
const SOLVERS: [string, string[]][] = [
  ['dense LU', ['gesv', 'getrf getrs', 'getf2 getrs', 'gesvx', 'gels', 'getsls']],
  ['[repair getrf2-huge-pivots] recursive LU', ['getrf2 getrs']],
  ['[repair band-lu-extreme-pivots] band LU', ['gbsv', 'gbtrf gbtrs', 'gbsvx']],
  ['[repair tridiagonal-huge-pivots] tridiagonal LU', ['gtsv', 'gttrf gttrs', 'gtsvx']],
  ['[repair pttrs-order-one] tridiagonal Cholesky', ['ptsv', 'pttrf pttrs', 'ptsvx']],
  ['Cholesky', ['posv', 'potrf2 potrs', 'posvx', 'pbsv', 'pbsvx', 'ppsv', 'ppsvx']],
  ['Cholesky in RFP', ['trttf pftrf pftrs']],
  ['[repair compact-solve-extreme-pivots] substitution', ['trtrs', 'tbtrs', 'tptrs']],
  [
    '[repair indefinite-extreme-pivots] [repair indefinite-solve-extreme-pivots] diagonal pivoting',
    symmetricAndHermitian(
      ...['sysv', 'sysvx', 'sytrf sytrs', 'sytf2 sytrs', 'sytrf sytrs2', 'sysv_rook'],
      ...['sytrf_rook sytrs_rook', 'sysv_rk', 'sytrf_rk sytrs_3'],
    ),
  ],
  [
    '[repair sptrf-nan-pivot] packed diagonal pivoting',
    symmetricAndHermitian('spsv', 'spsvx', 'sptrf sptrs'),
  ],
  [
    "[repair aasen-extreme-pivots] [repair hetrf-aa-diagonal] Aasen's method",
    symmetricAndHermitian('sysv_aa', 'sytrf_aa sytrs_aa', 'sysv_aa_2stage'),
  ],
];

/** Calls each routine of a chain, and returns their infos. */
function runChain(chain: string, { p }: Precision, values: Values): number[] {
  return chain.split(' ').map((stem) => {
    const info = callByName(p + stem, values);
    if (stem === 'trttf') values.A = values.ARF;
    return info;
  });
}

const lastOf = (chain: string) => chain.split(' ').at(-1)!;
const kindOf = (chain: string) => lastOf(chain).slice(0, 2);
const trianglesOf = (chain: string): ('U' | 'L')[] => (/^g|^pt/.test(chain) ? ['L'] : ['U', 'L']);

function offered(chains: string[], { p }: Precision): string[] {
  return chains.filter((chain) => chain.split(' ').every((stem) => isOffered(p + stem)));
}

function failuresOf(chain: string, precision: Precision, flags: Values = {}): string[] {
  const isExpert = chain.endsWith('svx');
  const cases = [1, 2, 9, 75].flatMap((n) =>
    SCALINGS.flatMap((scaling) => trianglesOf(chain).map((uplo) => ({ n, scaling, uplo }))),
  );
  return cases.flatMap(({ n, scaling, uplo }) => {
    // Aasen's T is truly out of range there.
    if (scaling === 'huge' && n > 2 && chain.endsWith('_aa')) return [];
    // Only a factorization works in blocks.
    if (n === 75 && (isExpert || scaling === 'one tiny pivot')) return [];
    const system = scaledSystem(kindOf(chain), precision, n, scaling, uplo);
    if (flags.trans) system.b = system.a.transposed(flags.trans === 'C').times(system.x);
    const values = { ...valuesOf(lastOf(chain), precision, system), ...flags };
    // An expert driver warns of a mix of scales, or of a norm out of range.
    const warning = isExpert && scaling !== 'tiny' ? n + 1 : 0;
    const infos = runChain(chain, precision, values).filter((info) => info && info !== warning);
    const error = errorOf(system, precision, values[isExpert ? 'X' : 'B'] as Data);
    if (error < 1 && infos.length === 0) return [];
    return `${chain}, order ${n}, ${scaling}, ${uplo}: info ${infos}, error ${error}`;
  });
}

describe.each(PRECISIONS)('in precision $p', (precision) => {
  const { p, single, complex } = precision;
  const sweep = (chains: string[], flags?: Values) =>
    offered(chains, precision).flatMap((chain) => failuresOf(chain, precision, flags));
  const numbers = (...values: number[]) => numbersOf(precision, values);

  test.each(SOLVERS)('%s solves systems at the ends of the range', (_, chains) => {
    expect(sweep(chains)).toEqual([]);
  });

  test.each(['T', 'C'])('so do the solves with trans %s', (trans) => {
    expect(sweep(['tbtrs', 'tptrs', 'gttrf gttrs', 'gbtrf gbtrs'], { trans })).toEqual([]);
  });

  test('[repair equilibrate-overflow] so do the expert drivers when they equilibrate', () => {
    expect(sweep(['gesvx', 'gbsvx', 'posvx', 'ppsvx', 'pbsvx'], { fact: 'E' })).toEqual([]);
  });

  test("the factors of a tiny matrix suit the backend's own solves, once scaled up", () => {
    const chains = ['sytrf sytrs', 'sytrf_rook sytrs_rook', 'sytrf_rk sytrs_3', 'sptrf sptrs'];
    const root = rootOfTiny(precision);
    const scaleUp = (x: number) => (Math.abs(x) < root ** 1.5 ? x / root / root : x);
    for (const chain of offered(symmetricAndHermitian(...chains), precision)) {
      for (const uplo of trianglesOf(chain)) {
        const system = scaledSystem(kindOf(chain), precision, 9, 'tiny', uplo);
        const values = valuesOf(chain, precision, system);
        const [factor, solve] = chain.split(' ');
        callByName(p + factor, values);
        for (const name of ['A', 'AP', 'E', 'B'])
          values[name] = (values[name] as Data)?.map(scaleUp);
        callByName(p + solve, values);
        expect([chain, errorOf(system, precision, values.B as Data) < 1]).toEqual([chain, true]);
      }
    }
  });

  test('[repair condition-range] the condition number does not depend on the scale', () => {
    const drivers = ['gesvx', 'gbsvx', 'gtsvx', 'posvx', 'ppsvx', 'pbsvx', 'ptsvx'];
    const indefinite = symmetricAndHermitian('sysvx', 'spsvx', 'sytrf_rk sycon_3');
    const chains = [...drivers, ...indefinite, 'trcon', 'tpcon', 'tbcon'];
    for (const chain of offered(chains, precision)) {
      for (const uplo of trianglesOf(chain)) {
        const [ordinary, tiny] = (['ordinary', 'tiny'] as const).map((scaling) => {
          const system = scaledSystem(kindOf(chain), precision, 9, scaling, uplo);
          const values = valuesOf(chain, precision, system);
          runChain(chain, precision, Object.assign(values, { anorm: 20 * system.a.at(1, 1) }));
          return (values.rcond as Data)[0];
        });
        expect([chain, tiny / ordinary]).toEqual([chain, expect.closeTo(1, 2)]);
      }
    }
  });

  test('[repair condition-range] gecon does not overlook NaN in the factors', () => {
    const values: Values = { norm: '1', N: 2, A: numbers(1, 0, NaN, 1), anorm: 1 };
    callByName(`${p}gecon`, values);
    expect((values.rcond as Data)[0] > 0).toBe(false);
  });

  test('[repair indefinite-extreme-pivots] a zero is no pivot, however small its column', () => {
    const small = single ? 2 ** -80 : 2 ** -600;
    const A = numbers(0, small, 0, small, 0, 1, 0, 1, 1);
    const values = { uplo: 'L', N: 3, NRHS: 1, A, B: numbers(small, 2, 2) };
    expect(callByName(`${p}sysv`, values)).toBe(0);
    expect(values.B.map((x) => x + 0)).toEqual(numbers(1 / small, 1, 1));
  });

  test.each(['U', 'L'])('[repair sptrf-nan-pivot] sptrf %s reports a last pivot of NaN', (uplo) => {
    // Infinity is taken from it, and then added.
    const huge = single ? 2 ** 127 : 2 ** 1023;
    const lower = [1, 0, 1.5, -1, 1.5, 0].map((x) => x * huge);
    const memory = numbers(7, ...(uplo === 'L' ? lower : lower.reverse()), 7);
    const parts = complex ? 2 : 1;
    const values = { uplo, N: 3, AP: memory.subarray(parts, -parts), IPIV: new Int32Array(3) };
    expect(callByName(`${p}sptrf`, values)).toBe(uplo === 'L' ? 3 : 1);
    expect([...values.IPIV, memory[0], memory.at(-parts)]).toEqual([0, 1, 2, 7, 7]);
  });

  test('a large matrix is not copied, so a subnormal pivot from ordinary numbers is reported', () => {
    // A cycle of rows, whose last pivot is the product of its links. The next row needs that pivot.
    const [n, band, links, link] = [80, 70, 5, single ? 2 ** -27 : 2 ** -208];
    const a = Dense.of(n, n, (i, j) => (i === j && i !== links - 1 ? 1 : 0));
    for (let i = 0; i < links; i++) a.set((i + 1) % links, i, link);
    const values = valuesOf('gbtrf', precision, { a, b: a, x: a, unit: 1, uplo: 'L' });
    expect([values.KL, callByName(`${p}gbtrf`, values)]).toEqual([band, links]);
  });

  if (!complex) return;

  test.each(['1', 'I'])('[repair latbs-lower] tbcon of a long lower band, in norm %s', (norm) => {
    // The inverse of this bidiagonal matrix is a triangle of ones, and its norm is 2.
    const N = 1100;
    const AB = numbers(...Array.from({ length: 2 * N }, (_, at) => (-1) ** at));
    const values: Values = { norm, uplo: 'L', diag: 'N', N, KD: 1, AB, LDAB: 2 };
    callByName(`${p}tbcon`, values);
    expect((values.rcond as Data)[0] * 2 * N).toBeCloseTo(1, 3);
  });

  test('[repair getc2-huge-pivots] complete pivoting solves a huge system', () => {
    const system = scaledSystem('ge', precision, 9, 'huge', 'L');
    const values = valuesOf('gesc2', precision, system);
    runChain('getc2 gesc2', precision, Object.assign(values, { RHS: values.B }));
    const [scale] = values.scale as Data;
    const solution = (values.RHS as Data).map((x) => x / scale);
    const first = { ...system, x: Dense.of(9, 1, (i) => system.x.pair(i)) };
    expect(errorOf(first, precision, solution)).toBeLessThan(1);
  });

  test('the inverse of a huge matrix is tiny, not zero', () => {
    const indefinite = ['sytrf sytri', 'sytrf sytri2x', 'sytrf_rk sytri_3', 'sptrf sptri'];
    const root = single ? 2 ** 62 : 2 ** 510;
    for (const chain of [
      'trtri',
      'tptri',
      'getrf getri',
      ...symmetricAndHermitian(...indefinite),
    ]) {
      for (const uplo of trianglesOf(chain)) {
        const [ordinary, huge] = (['ordinary', 'huge'] as const).map((scaling) => {
          const system = scaledSystem(kindOf(chain), precision, 9, scaling, uplo);
          const values = valuesOf(chain, precision, system);
          runChain(chain, precision, values);
          return (values.A ?? values.AP) as Data;
        });
        // The other triangle still holds the matrix.
        const errors = huge.map((x, at) => (Math.abs(x) > 1 ? 0 : x * root * root - ordinary[at]));
        expect([chain, Math.hypot(...errors)]).toEqual([chain, expect.closeTo(0, single ? 4 : 12)]);
      }
    }
  });
});
