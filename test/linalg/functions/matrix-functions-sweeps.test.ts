// Every small integer matrix gets its answer if it has one, and an error if not, however it is scaled.
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { exactRank, operatorIsSingular, smallIntegerMatrix } from '../exact-integers';
import { adjoint, dense, DTYPES, fromDense, isComplex, isSingle, Matrices } from '../support';

/** Entry (i, j) times 2^(rows[i] - cols[j]). */
const graded = (a: Dense, rows: number[], cols = rows) =>
  Dense.of(a.rows, a.cols, (i, j) => a.pair(i, j).map((part) => part * 2 ** (rows[i] - cols[j])));
const negated = (exponents: number[]) => exponents.map((exponent) => -exponent);

/** The result, or nothing if the matrix was refused as singular. */
function attempt(call: () => la.NDArray): Dense | undefined {
  try {
    return dense(call());
  } catch (error) {
    if (error instanceof la.SingularMatrixError) return undefined;
    throw error;
  }
}

describe.each(DTYPES.flatMap((dtype) => [false, true].map((wide) => ({ dtype, wide }))))(
  'in $dtype, graded: $wide',
  ({ dtype, wide }) => {
    const m = new Matrices(dtype, `sweep ${wide}`);
    const width = wide ? (isSingle(dtype) ? 25 : 150) : 0;
    const input = (a: Dense) => fromDense(a, dtype);
    const sample = (count: number, most: number) =>
      Array.from({ length: count }, () => {
        const a = smallIntegerMatrix(m.random, isComplex(dtype), most);
        return { a, d: Array.from({ length: a.rows }, () => m.random.integer(-width, width)) };
      });
    const differ = (a: Dense, b: Dense, size: number) =>
      !(a.plus(b, [-1, 0]).largest() <= 30 * a.rows * m.epsilon * size);

    /** `verdicts` are 'answered', 'refused' or a complaint. Both of the first must be common. */
    function expectSound(verdicts: string[]) {
      expect(verdicts.find((each) => each !== 'answered' && each !== 'refused')).toBeUndefined();
      for (const kind of ['answered', 'refused'])
        expect(verdicts.filter((each) => each === kind).length).toBeGreaterThan(
          verdicts.length / 12,
        );
    }
    function judge(
      a: Dense,
      exists: boolean,
      x: Dense | undefined,
      isWrong: (x: Dense) => boolean,
    ) {
      if (x === undefined) return exists ? `refused ${a.re} ${a.im}` : 'refused';
      return !exists || isWrong(x) ? `wrong for ${a.re} ${a.im}` : 'answered';
    }

    test('sqrtm answers exactly when A and its square have the same rank', () => {
      expectSound(
        sample(250, 5).map(({ a, d }) => {
          const root = attempt(() => la.sqrtm(input(graded(a, d))));
          return judge(a, exactRank(a) === exactRank(a.times(a)), root, (given) => {
            const x = graded(given, negated(d));
            // A root that is not a polynomial in A can square to it too, but has a greater rank.
            return (
              differ(x.times(x), a, x.largest() ** 2) ||
              x.largest() > 100 * Math.max(1, a.largest()) ||
              la.matrixRank(fromDense(x, 'complex128'), { rcond: 100 * m.epsilon }) !== exactRank(a)
            );
          });
        }),
      );
    });

    test('logm answers exactly when A has full rank', () => {
      expectSound(
        sample(200, 5).map(({ a, d }) => {
          const log = attempt(() => la.logm(input(graded(a, d))));
          return judge(a, exactRank(a) === a.rows, log, (given) => {
            const x = graded(given, negated(d));
            const back = dense(la.expm(fromDense(x, 'complex128')));
            return x.largest() > 1e4 || differ(back, a, a.largest() * (1 + x.largest()) ** 2);
          });
        }),
      );
    });

    test('an equation is solved exactly when its solution is unique, whatever Q is', () => {
      const others = sample(160, 3);
      expectSound(
        sample(160, 4).map(({ a, d }, at) => {
          const lyapunov = at % 2 === 0 && a.rows < 4;
          const { a: b, d: e } = lyapunov ? { a: adjoint(a), d: negated(d) } : others[at];
          const ones = Dense.of(a.rows, b.rows, () => 1);
          const q = at % 3 === 0 ? a.times(ones).plus(ones.times(b)) : ones;
          const [A, B, Q] = [graded(a, d), graded(b, e), graded(q, d, e)].map(input);
          const found = attempt(() =>
            lyapunov ? la.solveLyapunov(A, Q) : la.solveSylvester(A, B, Q),
          );
          return judge(a, !operatorIsSingular(a, b), found, (given) => {
            const x = graded(given, negated(d), negated(e));
            return differ(
              a.times(x).plus(x.times(b)),
              q,
              (a.largest() + b.largest()) * x.largest(),
            );
          });
        }),
      );
    });

    test('f(D A D^-1) = D f(A) D^-1, for dense, banded and reducible A', () => {
      const patterns: ((i: number, j: number, n: number) => boolean)[] = [
        () => true,
        (i, j) => i <= j,
        (i, j) => i >= j,
        (i, j) => Math.abs(i - j) <= 1,
        (i, j) => i % 3 <= j % 3,
        (i, j, n) => i === j || j === (i + 1) % n,
      ];
      for (const n of [2, 5, 14])
        for (const keeps of patterns) {
          const full = m.general(n).plus(Dense.identity(n), [1 + Math.sqrt(n), 0]);
          const a = dense(input(Dense.of(n, n, (i, j) => (keeps(i, j, n) ? full.pair(i, j) : 0))));
          // One grading is scattered, and the other is a slope, which no row alone betrays.
          const reach = isSingle(dtype) ? 55 : 400;
          const d = [...Array(n).keys()].map((i) =>
            wide ? m.random.integer(-reach, reach) : Math.round((2 * reach * i) / n),
          );
          for (const f of [la.sqrtm, la.logm, la.expm])
            m.expectClose(graded(dense(f(m.input(graded(a, d)))), negated(d)), f(input(a)));
        }
    });
  },
);
