// Eigenvalues, and the reductions on the way to them.
import { Dense } from '../../routines/generic/dense';
import { adjoint, product, scaled } from '../support';
import type { Contract, Outputs, Problem, Properties, Setting } from './contract';
import {
  ascends,
  asDiagonal,
  blocksOf,
  column,
  columnsOf,
  determinant,
  hasSeparateBlocks,
  isBanded,
  isReal,
  permuted,
} from './judge';

const reversal = (n: number) => Dense.of(n, 1, (i) => n - 1 - i);

function reordered({ values, vectors, leftVectors }: Outputs, order: Dense): Outputs {
  return {
    values: permuted(values, order),
    vectors: permuted(vectors, undefined, order),
    ...(leftVectors && { leftVectors: permuted(leftVectors, undefined, order) }),
  };
}

/** A v = value b v, for each column v. */
function areEigenpairs(s: Setting, a: Dense, b: Dense, values: Dense, vectors: Dense): boolean {
  const scale = (a.largest() + b.largest() * values.largest()) * vectors.largest();
  return (
    vectors.cols === values.rows &&
    s.close(a.times(vectors), product(b, vectors, asDiagonal(values)), scale)
  );
}

function eigOf(s: Setting, a: Dense, options: { b?: Dense; left?: boolean }): Problem {
  const { b = Dense.identity(s.n), left } = options;
  const isSpectrum = s.spectrumOf(a, b);
  return {
    args: Object.keys(options).length > 0 ? [a, options] : [a],
    properties: {
      'the values are the whole spectrum': ({ values }) => isSpectrum(values),
      'A v = value b v': ({ values, vectors }) => areEigenpairs(s, a, b, values, vectors),
      'each vector has length 1': ({ vectors }) => s.hasUnitColumns(vectors),
      ...(left && {
        'u^H A = value u^H b': ({ values, leftVectors }) =>
          areEigenpairs(s, adjoint(a), adjoint(b), adjoint(values).transposed(), leftVectors),
        'each left vector has length 1': ({ leftVectors }) => s.hasUnitColumns(leftVectors),
      }),
    },
    impostors: {
      'one pair repeated': (outputs) => reordered(outputs, new Dense(s.n)),
      ...(left && { 'right vectors for left': ({ vectors }) => ({ leftVectors: vectors }) }),
    },
  };
}

function wholeEigh(s: Setting, a: Dense, b?: Dense): Problem {
  const weight = b ?? Dense.identity(s.n);
  return {
    args: b ? [a, { b }] : [a],
    properties: {
      'A v = value b v': ({ values, vectors }) => areEigenpairs(s, a, weight, values, vectors),
      'V^H b V = I': ({ vectors }) =>
        s.close(product(adjoint(vectors), weight, vectors), Dense.identity(vectors.cols)),
      'the values are real and ascend': ({ values }) => isReal(values) && ascends(values.re),
      'there are as many as the order': ({ values }) => values.rows === s.n,
    },
    impostors: {
      descending: (outputs) => reordered(outputs, reversal(s.n)),
      'one pair repeated': (outputs) => reordered(outputs, new Dense(s.n)),
      'one pair missing': ({ values, vectors }) => ({
        values: column([...values.re.slice(1)]),
        vectors: columnsOf(vectors, 1),
      }),
    },
  };
}

/** The whole spectrum, and its upper part by index and by value, each with the expected values. */
export function subsets(s: Setting, a: Dense, b?: Dense) {
  const all = [...s.certified('eigh', wholeEigh(s, a, b))['values'].re];
  const first = s.n >> 1;
  const between = (all[first] + (all[first - 1] ?? all[first] - 2)) / 2;
  return [undefined, [first, s.n - 1], { value: [between, 100] }].map((subset) => {
    const expected = column(all.slice(subset ? first : 0));
    const isExpected = (values: Dense) => s.close(values, expected, column(all).largest());
    return { subset, isExpected };
  });
}

export function eighProblems(
  s: Setting,
  a: Dense,
  b: Dense | undefined,
  args: (subset) => unknown[],
) {
  const whole = wholeEigh(s, a, b);
  return subsets(s, a, b).map(({ subset, isExpected }): Problem => {
    const problem = { ...whole, args: args(subset) };
    if (!subset) return problem;
    const properties: Properties = {
      ...whole.properties,
      'the values are those asked for': ({ values }) => isExpected(values),
    };
    delete properties['there are as many as the order'];
    return { ...problem, properties };
  });
}

const hermitianPencils = ({ m, n }: Setting) => [
  { a: m.hermitian(n), b: undefined },
  { a: m.hermitian(n), b: m.positiveDefinite(n) },
];

/** Whether each 2x2 block of the pencil has a pair of complex eigenvalues. */
const hasComplexBlocks = (a: Dense, b: Dense) =>
  blocksOf(a).every((k) => {
    const block = (x: Dense) => Dense.of(2, 2, (i, j) => x.at(k + i, k + j));
    const [p, q] = [block(a), block(b)];
    const [constant, square, sum] = [p, q, p.plus(q)].map((x) => determinant(x).at(0));
    return (sum - constant - square) ** 2 < 4 * constant * square;
  });

function isSchurForm(s: Setting, output: string, a: Dense, b = Dense.identity(s.n)): boolean {
  return s.isComplex || output === 'complex'
    ? isBanded(a, 0)
    : isReal(a) && isBanded(a, 1) && hasSeparateBlocks(a) && hasComplexBlocks(a, b);
}

/** The same product from factors that are not unitary. */
const stretched = (outer: string, inner: string) => (outputs: Outputs) => ({
  [outer]: scaled(outputs[outer], 2),
  [inner]: scaled(outputs[inner], 1 / 4),
});

export const EIGENVALUES: Record<string, Contract> = {
  eig: (s) =>
    [{}, { b: s.m.wellConditioned(s.n) }].flatMap((pencil) =>
      [{}, { left: true }].map((left) => eigOf(s, s.m.general(s.n), { ...pencil, ...left })),
    ),

  eigvals: (s) =>
    [undefined, s.m.wellConditioned(s.n)].map((b) => {
      const a = s.m.general(s.n);
      const isSpectrum = s.spectrumOf(a, b ?? Dense.identity(s.n));
      return {
        args: [a, { b }],
        properties: { 'they are the whole spectrum': ({ value }) => isSpectrum(value) },
        impostors: { 'the diagonal': () => ({ value: Dense.of(s.n, 1, (i) => a.pair(i, i)) }) },
      };
    }),

  eigh: (s) =>
    hermitianPencils(s).flatMap(({ a, b }) =>
      eighProblems(s, a, b, (subset) => (b || subset ? [a, { b, subset }] : [a])),
    ),

  eigvalsh: (s) =>
    hermitianPencils(s).flatMap(({ a, b }) =>
      subsets(s, a, b).map(({ subset, isExpected }) => ({
        args: [a, { b, subset }],
        properties: { 'they are those asked for, ascending': ({ value }) => isExpected(value) },
        impostors: {
          descending: ({ value }) => ({ value: permuted(value, reversal(value.rows)) }),
        },
      })),
    ),

  eighTridiagonal(s) {
    if (s.isComplex) return [];
    const [d, e] = [s.m.general(s.n, 1), s.m.general(s.n - 1, 1)];
    const a = Dense.of(s.n, s.n, (i, j) => [d, e][Math.abs(i - j)]?.at(Math.min(i, j)) ?? 0);
    return eighProblems(s, a, undefined, (subset) => [s.vector(d), s.vector(e), { subset }]);
  },

  schur: (s) =>
    ['real', 'complex'].map((output) => {
      const a = s.m.general(s.n);
      return {
        args: [a, { output }],
        properties: {
          'A = Z T Z^H': ({ T, Z }) => s.close(product(Z, T, adjoint(Z)), a),
          'Z is unitary': ({ Z }) => s.isUnitary(Z),
          'T is a Schur form': ({ T }) => isSchurForm(s, output, T),
        },
        impostors: {
          'nothing done': () => ({ T: a, Z: Dense.identity(s.n) }),
          stretched: stretched('Z', 'T'),
        },
      };
    }),

  qz: (s) =>
    ['real', 'complex'].map((output) => {
      const [a, b, identity] = [s.m.general(s.n), s.m.wellConditioned(s.n), Dense.identity(s.n)];
      return {
        args: [a, b, { output }],
        properties: {
          'A = Q AA Z^H': ({ AA, Q, Z }) => s.close(product(Q, AA, adjoint(Z)), a),
          'B = Q BB Z^H': ({ BB, Q, Z }) => s.close(product(Q, BB, adjoint(Z)), b),
          'Q is unitary': ({ Q }) => s.isUnitary(Q),
          'Z is unitary': ({ Z }) => s.isUnitary(Z),
          'AA is a Schur form': ({ AA, BB }) => isSchurForm(s, output, AA, BB),
          'BB is upper triangular': ({ BB }) => isBanded(BB, 0),
        },
        impostors: {
          'nothing done': () => ({ AA: a, BB: b, Q: identity, Z: identity }),
          stretched: ({ Q, Z }) => ({ Q: scaled(Q, 2), Z: scaled(Z, 1 / 2) }),
        },
      };
    }),

  hessenberg(s) {
    const a = s.m.general(s.n);
    return [
      {
        args: [a],
        properties: {
          'A = Q H Q^H': ({ H, Q }) => s.close(product(Q, H, adjoint(Q)), a),
          'Q is unitary': ({ Q }) => s.isUnitary(Q),
          'H is zero below its subdiagonal': ({ H }) => isBanded(H, 1),
        },
        impostors: {
          'nothing done': () => ({ H: a, Q: Dense.identity(s.n) }),
          stretched: stretched('Q', 'H'),
        },
      },
    ];
  },
};
