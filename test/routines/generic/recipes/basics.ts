import type { Outcome } from '../call';
import { assertClose } from '../compare';
import { Dense } from '../dense';
import type { Problem } from '../problem';
import type { Recipe, Recipes } from '../recipe';

const number = (value: number | number[]): Dense => Dense.of(1, 1, () => value);

function pairOf(problem: Problem, name: string): number[] {
  const value = problem.get<{ re: number; im: number } | number>(name);
  return typeof value === 'number' ? [value, 0] : [value.re, value.im];
}

/** The named outputs equal what `formula` works out from the inputs. */
function equals(formula: (problem: Problem) => Record<string, Dense>): Recipe {
  return {
    oracle: false,
    verify(problem, { arrays }) {
      for (const [name, expected] of Object.entries(formula(problem)))
        assertClose(problem, name, arrays[name], expected, Math.max(1, expected.largest()));
    },
  };
}

function returns(formula: (problem: Problem) => number | boolean): Recipe {
  return {
    oracle: false,
    verify: (problem, { result }) =>
      assertClose(problem, 'the result', number(Number(result)), number(Number(formula(problem)))),
  };
}

/** @param unitAt which element of v is taken to be 1, if any */
function reflected(problem: Problem, unitAt?: number): Record<string, Dense> {
  const V = problem.array('V');
  const v = Dense.of(V.rows, 1, (i) => (i === unitAt ? 1 : V.pair(i)));
  const H = Dense.identity(v.rows).plus(
    v.times(v.transposed(true)),
    pairOf(problem, 'tau').map((part) => -part),
  );
  return {
    C: problem.holds("side == 'L'") ? H.times(problem.array('C')) : problem.array('C').times(H),
  };
}

/** The cells of `matrix` in the triangle `uplo`, and those of `rest` elsewhere. */
function inTriangle(problem: Problem, matrix: Dense, rest: Dense): Dense {
  const side = problem.holds("uplo == 'U'") ? 1 : -1;
  return Dense.of(rest.rows, rest.cols, (i, j) => ((j - i) * side >= 0 ? matrix : rest).pair(i, j));
}

/** The complex symmetric matrix that A or AP holds a triangle of. */
function symmetric(problem: Problem): Dense {
  const half = problem.routine.name.includes('sp')
    ? problem.from('tpttr', { give: { AP: problem.array('AP') } }).arrays.A
    : problem.array('A');
  return inTriangle(problem, half, half.transposed());
}

function verifyTriangleOfProduct(problem: Problem, { arrays }: Outcome): void {
  const [A, B] = ['A', 'B'].map((name) => {
    const [matrix, op] = [problem.array(name), problem.get<string>(`trans${name}`)];
    return op === 'N' ? matrix : matrix.transposed(op === 'C');
  });
  const C = new Dense(A.rows, A.rows)
    .plus(problem.array('C'), pairOf(problem, 'beta'))
    .plus(A.times(B), pairOf(problem, 'alpha'));
  assertClose(problem, 'C', inTriangle(problem, arrays.C, C), C, Math.max(1, C.largest()));
}

function lastNonZero(line: 'row' | 'col'): Recipe {
  return {
    prepare(problem) {
      const A = problem.array('A');
      const [rows, cols] = [A.rows, A.cols].map((count) => problem.random.integer(0, count));
      A.fill((i, j) => (i < rows && j < cols && problem.random.chance(0.4) ? 1 : 0));
    },
    ...returns((problem) => {
      const { re, rows } = problem.array('A');
      return re.reduce(
        (last, value, cell) =>
          value === 0
            ? last
            : Math.max(last, line === 'row' ? cell % rows : Math.floor(cell / rows)),
        -1,
      );
    }),
  };
}

export default {
  '[sd]getrans': equals((problem) => ({ out: problem.array('A').transposed() })),
  'ila[d]lc': lastNonZero('col'),
  'ila[d]lr': lastNonZero('row'),

  '[sdcz]laswp': {
    scalars: { k2: (problem) => problem.get('k1') + problem.random.integer(0, 8) },
    prepare: (problem) => problem.array('IPIV').fill(() => problem.random.integer(0, 20)),
    ...equals((problem) => {
      const A = problem.array('A');
      const rows = Array.from({ length: A.rows }, (_, i) => i);
      const steps = rows.slice(problem.get('k1'), problem.get('k2 + 1'));
      for (const k of problem.holds('inck < 0') ? steps.reverse() : steps) {
        const pivot = problem.array('IPIV').at(k);
        [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
      }
      return { A: Dense.of(A.rows, A.cols, (i, j) => A.pair(rows[i], j)) };
    }),
  },

  '[sdcz]lassq': {
    scalars: {
      scale: (problem) => problem.random.next(),
      sumsq: (problem) => problem.random.pick([0, 2.5]),
    },
    oracle: false,
    verify(problem, { arrays: { out } }) {
      const X = problem.array('X');
      const expected = X.transposed(true)
        .times(X)
        .plus(number(problem.get('scale * scale * sumsq')));
      assertClose(problem, 'the sum', number(out.at(0) ** 2 * out.at(1)), expected);
    },
  },

  '[d]ladiv': {
    scalars: { d: (problem) => 0.5 + problem.random.next() },
    ...equals((problem) => ({
      P: number(problem.get('(a * c + b * d) / (c * c + d * d)')),
      Q: number(problem.get('(b * c - a * d) / (c * c + d * d)')),
    })),
  },
  '[d]isnan': {
    scalars: { x: (problem) => problem.random.pick([NaN, 1, Infinity]) },
    ...returns((problem) => Number.isNaN(problem.get('x'))),
  },
  '[d]laisnan': {
    scalars: { b: (problem) => problem.random.pick([NaN, problem.get('a')]) },
    ...returns((problem) => problem.holds('a != b')),
  },

  '[sdcz]larf': { unspecified: ['work'], ...equals((problem) => reflected(problem)) },
  '[sdcz]larf1f': { unspecified: ['work'], ...equals((problem) => reflected(problem, 0)) },
  '[sdcz]larf1l': {
    unspecified: ['work'],
    ...equals((problem) => reflected(problem, problem.array('V').rows - 1)),
  },
  '[cz]rscl': {
    scalars: {
      a: ({ random }) => ({ re: random.pick([0, 0.5, -3]), im: random.pick([2, -0.25]) }),
    },
    ...equals((problem) => {
      const [re, im] = pairOf(problem, 'a');
      const square = re * re + im * im;
      return { x: problem.array('x').times(number([re / square, -im / square])) };
    }),
  },

  '[cz]symv [cz]spmv': equals((problem) => {
    const y = problem.array('y').times(number(pairOf(problem, 'beta')));
    return { y: y.plus(symmetric(problem).times(problem.array('x')), pairOf(problem, 'alpha')) };
  }),
  '[cz]spr': equals((problem) => {
    const x = problem.array('x');
    const A = symmetric(problem).plus(x.times(x.transposed()), pairOf(problem, 'alpha'));
    return { AP: problem.from('trttp', { give: { A } }).arrays.AP };
  }),
  '[sdcz]gemmtr': { oracle: false, verify: verifyTriangleOfProduct },

  '[cz]rot': equals((problem) => {
    const [x, y, [re, im]] = [problem.array('x'), problem.array('y'), pairOf(problem, 's')];
    const timesC = (vector: Dense): Dense => vector.times(number(problem.get('c')));
    return { x: timesC(x).plus(y, [re, im]), y: timesC(y).plus(x, [-re, im]) };
  }),

  'scabs1 dcabs1': returns((problem) =>
    pairOf(problem, 'z').reduce((sum, part) => sum + Math.abs(part), 0),
  ),
  '[sd]rotg': {
    oracle: false,
    verify(problem, { arrays: { out } }) {
      const [r, , c, s] = out.re;
      const rotation = Dense.of(2, 2, (i, j) => (i === j ? c : i < j ? s : -s));
      assertClose(
        problem,
        'the rotated pair',
        rotation.times(Dense.of(2, 1, (i) => problem.get('ab'[i]))),
        Dense.of(2, 1, (i) => (i === 0 ? r : 0)),
      );
      assertClose(problem, 'c^2 + s^2', number(c * c + s * s), number(1));
    },
  },
  // CBLAS cannot say "no element".
  'i[sdcz]amax': { prepare: (problem) => problem.holds('N == 0') && problem.discard() },
  '[sd]rotm': {
    prepare: (problem) => problem.array('param').set(0, 0, problem.random.integer(-2, 1)),
  },
  '[sd]rotmg': {
    prepare(problem) {
      for (const name of ['d1', 'd2']) problem.array(name).set(0, 0, 0.1 + problem.random.next());
    },
  },
} satisfies Recipes;
