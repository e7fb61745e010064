// Square linear systems.
import { failType } from '../../common/arguments';
import { define, type Options } from '../engine/define';
import { booleanOption, choiceOption, triangleOption } from '../engine/options';
import type { Problem } from '../engine/problem';
import { Assumption, Operation, Triangle } from '../engine/protocol';
import { readIntegers } from '../array/readers/strided';
import type { NDArray } from '../array/ndarray';
import * as direct from '../engine/direct-calls';
import type {
  AnyRank,
  ArrayInput,
  Binary,
  CommonTo,
  SameType,
  Unary,
  Uplo,
  WithSignal,
} from '../types';

export interface ConditionOptions {
  /** `false` returns whatever comes out, unless a pivot is exactly zero. */
  checkCondition?: boolean | undefined;
}

export function isChecked({ routine }: Problem, { checkCondition }: Options): number {
  return Number(booleanOption(routine, 'checkCondition', checkCondition, true));
}

const ASSUMPTIONS = {
  general: Assumption.general,
  symmetric: Assumption.symmetric,
  hermitian: Assumption.hermitian,
  'positive-definite': Assumption.positiveDefinite,
  // SciPy's spellings.
  'positive definite': Assumption.positiveDefinite,
  gen: Assumption.general,
  sym: Assumption.symmetric,
  her: Assumption.hermitian,
  pos: Assumption.positiveDefinite,
};
const ASSUMPTION_NAMED = new Map<unknown, number>(Object.entries(ASSUMPTIONS));

export interface SolveOptions extends ConditionOptions {
  /** What is known of A, which picks the factorization. */
  assume?: keyof typeof ASSUMPTIONS | undefined;
  /** With an assumption of symmetry, the one triangle to read. */
  uplo?: Uplo | undefined;
}

/** Solves A x = b for a vector or a matrix b. Throws SingularMatrixError rather than return noise. */
export const solve = define<Binary<AnyRank, SolveOptions>>(
  'solve',
  2,
  ['assume', 'uplo', 'checkCondition'],
  (problem, options, A, B) => {
    const assumption = choiceOption(
      'solve',
      'assume',
      options['assume'],
      ASSUMPTION_NAMED,
      Assumption.general,
    );
    const triangle = triangleOption('solve', options['uplo']);
    if (assumption === Assumption.general && triangle !== Triangle.both)
      failType(
        'solve',
        'uplo',
        'left out unless assume says that A is symmetric (see solveTriangular)',
        options['uplo'],
      );
    const a = problem.square('A', A, '; lstsq solves a rectangular system');
    const x = problem.solution(a.rows, problem.rightHandSide(a, a.rows, B));
    return problem.run(
      Operation.solve,
      [isChecked(problem, options), assumption, triangle],
      () => x,
    );
  },
  direct.solve,
);

/** The inverse of A. Throws SingularMatrixError rather than return noise. */
export const inv = define<Unary<SameType, ConditionOptions>>(
  'inv',
  1,
  ['checkCondition'],
  (problem, options, A) => {
    const { rows } = problem.square('A', A, '; pinv inverts a rectangular matrix');
    const inverse = problem.output([rows, rows]);
    return problem.run(Operation.inv, [isChecked(problem, options)], () => inverse);
  },
  direct.inv,
);

const TRANSPOSES = new Map<unknown, number>(
  [
    ['no-transpose', 'N', 'n'],
    ['transpose', 'T', 't'],
    ['conjugate-transpose', 'C', 'c'],
  ].flatMap((words, meaning) => words.map((word) => [word, meaning] as const)),
);

export interface TriangularOptions {
  /** Read the lower triangle of A. By default it is the upper. */
  lower?: boolean | undefined;
  /** Another way to say `lower`. */
  uplo?: Uplo | undefined;
  trans?:
    | 'no-transpose'
    | 'transpose'
    | 'conjugate-transpose'
    | 'N'
    | 'T'
    | 'C'
    | 'n'
    | 't'
    | 'c'
    | undefined;
  /** Take the diagonal to be ones. */
  unitDiagonal?: boolean | undefined;
}

/** Solves A x = b by substitution, reading one triangle of A. Only a zero on the diagonal is singular. */
export const solveTriangular = define<Binary<AnyRank, TriangularOptions>>(
  'solveTriangular',
  2,
  ['lower', 'uplo', 'trans', 'unitDiagonal'],
  (problem, { lower, uplo, trans, unitDiagonal }, A, B) => {
    const { routine } = problem;
    if (lower !== undefined && uplo !== undefined)
      failType(routine, 'uplo', 'left out if lower is given', uplo);
    const settings = [
      Number(
        booleanOption(routine, 'lower', lower, triangleOption(routine, uplo) === Triangle.lower),
      ),
      Number(booleanOption(routine, 'unitDiagonal', unitDiagonal)),
      choiceOption(routine, 'trans', trans, TRANSPOSES, 0),
    ];
    const a = problem.square('A', A);
    const x = problem.solution(a.rows, problem.rightHandSide(a, a.rows, B));
    return problem.run(Operation.solveTriangular, settings, () => x);
  },
);

/**
 * Solves A x = b for a band matrix, as `solveBanded([below, above], ab, b)`.
 * Each row of `ab` is a diagonal: `ab[above + i - j][j]` is `A[i][j]`.
 */
export const solveBanded = define<
  Binary<AnyRank, ConditionOptions, [bandwidths: readonly [below: number, above: number]]>
>('solveBanded', 3, ['checkCondition'], (problem, options, bandwidths, AB, B) => {
  const widths = readIntegers(problem.routine, '', 'bandwidths', bandwidths, 0);
  const ab = problem.matrix('ab', AB);
  if (widths.length !== 2 || widths[0] + widths[1] + 1 !== ab.rows)
    throw problem.shapeError(
      `the bandwidths [below, above] are [${widths.join(', ')}] and ${ab}, but ab must have below + above + 1 rows`,
    );
  const x = problem.solution(ab.cols, problem.rightHandSide(ab, ab.cols, B));
  return problem.run(Operation.solveBanded, [isChecked(problem, options), widths[0]], () => x);
});

export interface SolveTridiagonal {
  <L extends ArrayInput, D extends ArrayInput, U extends ArrayInput, B extends ArrayInput>(
    lower: L,
    main: D,
    upper: U,
    b: B,
    options?: ConditionOptions,
  ): NDArray<CommonTo<[L, D, U, B]>>;
  async<L extends ArrayInput, D extends ArrayInput, U extends ArrayInput, B extends ArrayInput>(
    lower: L,
    main: D,
    upper: U,
    b: B,
    options?: WithSignal<ConditionOptions>,
  ): Promise<NDArray<CommonTo<[L, D, U, B]>>>;
}

/** Solves A x = b for a tridiagonal A, as `solveTridiagonal(lower, main, upper, b)`. */
export const solveTridiagonal = define<SolveTridiagonal>(
  'solveTridiagonal',
  4,
  ['checkCondition'],
  (problem, options, DL, D, DU, B) => {
    const [lower, main, upper] = [
      problem.vector('lower', DL),
      problem.vector('main', D),
      problem.vector('upper', DU),
    ];
    for (const beside of [lower, upper]) {
      if (beside.rows !== Math.max(0, main.rows - 1))
        throw problem.shapeError(
          `${main} and ${beside}, but ${beside.name} must be one element shorter than main`,
        );
    }
    const x = problem.solution(main.rows, problem.rightHandSide(main, main.rows, B));
    return problem.run(Operation.solveTridiagonal, [isChecked(problem, options)], () => x);
  },
);
