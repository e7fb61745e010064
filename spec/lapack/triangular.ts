import { NRHS, ORDER, SOLVED_IN_PLACE, WHICH_SYSTEM } from '../common';
import {
  chapter,
  diag,
  family,
  info,
  matrix,
  uplo,
  type ArgList,
  type Describe,
} from '../language';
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

const triangleIn = ({ array }: TriangleStorage): ArgList => [
  array('A', 'in', 'the triangular matrix', 'diag'),
];

function system(storage: TriangleStorage): ArgList {
  return [WHICH_TRIANGLE, WHICH_SYSTEM, diag(), ORDER, storage.widths, NRHS, triangleIn(storage)];
}

function inversion({ stored, array, mirror }: TriangleStorage): Describe {
  return () => ({
    summary: `Inverts a triangular matrix${stored}`,
    args: [WHICH_TRIANGLE, diag(), ORDER, array('A', 'inout', 'matrix in; inverse out', 'diag')],
    returns: info(`${SINGULAR}, and there is no inverse`),
    empty: 'N == 0',
    identities: mirror,
  });
}

function solution(storage: TriangleStorage): Describe {
  const { stored, mirror } = storage;
  const transposed = alsoSetting(mirror, { trans: "trans == 'N' ? 'T' : 'N'" });
  return ({ complex }) => ({
    summary: `Solves A X = B, or the transposed system, for a triangular A${stored}`,
    args: [system(storage), SOLVED_IN_PLACE],
    returns: info(SINGULAR + UNSOLVED),
    empty: 'N == 0',
    identities: transposed.map((each) => (complex ? { ...each, when: "trans != 'C'" } : each)),
  });
}

function condition(storage: TriangleStorage): Describe {
  const { stored, widths, mirror } = storage;
  return ({ complex }) => ({
    summary: `Estimates the reciprocal condition number of a triangular matrix${stored}`,
    args: [
      CONDITION_NORM,
      WHICH_TRIANGLE,
      diag(),
      ORDER,
      widths,
      triangleIn(storage),
      RCOND,
      estimatorWork(complex),
    ],
    returns: info(),
    identities: alsoSetting(mirror, { norm: OTHER_NORM }),
  });
}

function errorBounds(storage: TriangleStorage): Describe {
  return ({ complex }) => ({
    summary: `Bounds the errors in solutions of A X = B for a triangular A${storage.stored}`,
    args: [
      system(storage),
      RIGHT_HAND_SIDES,
      matrix('X', 'N', 'NRHS', 'in', 'solutions'),
      ERROR_BOUNDS,
      estimatorWork(complex),
    ],
    returns: info(),
  });
}

export default chapter('Triangular systems', [
  family('[sdcz]trtrs', solution(FULL)),
  family('[sdcz]trcon', condition(FULL)),
  family('[sdcz]trrfs', errorBounds(FULL)),
  family('[sdcz]trtri', inversion(FULL)),

  family('[sdcz]tptrs', solution(PACKED)),
  family('[sdcz]tpcon', condition(PACKED)),
  family('[sdcz]tprfs', errorBounds(PACKED)),
  family('[sdcz]tptri', inversion(PACKED)),

  family('[sdcz]tbtrs', solution(BANDED)),
  family('[sdcz]tbcon', condition(BANDED)),
  family('[sdcz]tbrfs', errorBounds(BANDED)),
]);
