import { NRHS, ORDER, SOLVED_IN_PLACE, WHICH_SYSTEM } from '../common';
import { chapter, diag, family, info, matrix, uplo, type RoutineSpec } from '../language';
import {
  CONDITION_NORM,
  ERROR_BOUNDS,
  estimatorWork,
  RCOND,
  RIGHT_HAND_SIDES,
  UNSOLVED,
} from '../parts/solvers';
import {
  alsoSetting,
  BANDED,
  FULL,
  OTHER_NORM,
  PACKED,
  type TriangleStorage,
} from '../parts/triangles';

const WHICH_TRIANGLE = uplo('which triangle A is');
const SINGULAR = 'k > 0 if diagonal element k, counted from 1, is exactly zero';

function inversion(prefix: string, { stored, array, mirror }: TriangleStorage): RoutineSpec[] {
  return family(`[sdcz]${prefix}tri`, () => ({
    summary: `Inverts a triangular matrix${stored}`,
    args: [WHICH_TRIANGLE, diag(), ORDER, array('A', 'inout', 'matrix in; inverse out', 'diag')],
    returns: info(`${SINGULAR}, and there is no inverse`),
    empty: 'N == 0',
    identities: mirror,
  }));
}

function solving(prefix: string, storage: TriangleStorage): RoutineSpec[] {
  const { stored, widths, mirror } = storage;
  const A = storage.array('A', 'in', 'the triangular matrix', 'diag');
  const system = [WHICH_TRIANGLE, WHICH_SYSTEM, diag(), ORDER, widths, NRHS, A];
  const transposed = alsoSetting(mirror, { trans: "trans == 'N' ? 'T' : 'N'" });
  return [
    ...family(`[sdcz]${prefix}trs`, ({ complex }) => ({
      summary: `Solves A X = B, or the transposed system, for a triangular A${stored}`,
      args: [system, SOLVED_IN_PLACE],
      returns: info(SINGULAR + UNSOLVED),
      empty: 'N == 0',
      identities: transposed.map((each) => (complex ? { ...each, when: "trans != 'C'" } : each)),
    })),
    ...family(`[sdcz]${prefix}con`, ({ complex }) => ({
      summary: `Estimates the reciprocal condition number of a triangular matrix${stored}`,
      args: [
        CONDITION_NORM,
        WHICH_TRIANGLE,
        diag(),
        ORDER,
        widths,
        A,
        RCOND,
        estimatorWork(complex),
      ],
      returns: info(),
      identities: alsoSetting(mirror, { norm: OTHER_NORM }),
    })),
    ...family(`[sdcz]${prefix}rfs`, ({ complex }) => ({
      summary: `Bounds the errors in solutions of A X = B for a triangular A${stored}`,
      args: [
        system,
        RIGHT_HAND_SIDES,
        matrix('X', 'N', 'NRHS', 'in', 'solutions'),
        ERROR_BOUNDS,
        estimatorWork(complex),
      ],
      returns: info(),
    })),
  ];
}

export default chapter('Triangular systems', [
  solving('tr', FULL),
  inversion('tr', FULL),
  solving('tp', PACKED),
  inversion('tp', PACKED),
  solving('tb', BANDED),
]);
