import { ORDER } from '../common';
import {
  chapter,
  family,
  flag,
  HESSENBERG,
  indices,
  info,
  matrix,
  queriedWork,
  side,
  size,
  vector,
  work,
  type Arg,
} from '../language';
import {
  ACROSS_Q,
  C_SIZES,
  fromOtherSide,
  MULTIPLIED,
  ORDER_OF_Q,
  scales,
  sideAndTrans,
} from '../parts/householder';
import {
  accumulated,
  accumulating,
  activeBlock,
  balancing,
  BLOCK_FOUND,
  eigenvalues,
  EIGENVALUES_OR_SCHUR,
  factorsFound,
  factorsGiven,
  square,
  UNBALANCED,
} from '../parts/nonsymmetric';
import { ROOM, roomFor, selection, vectorsBySide, WHICH_SIDES } from '../parts/schur';

const ORDER_OF_H = size('N', 'order of H');

function failures(letter: string): Arg {
  const doc = `for each column of V${letter}, -1 if it converged, else the index of its eigenvalue`;
  return indices(`IFAIL${letter}`, 'MM', 'out', doc, { used: `is(side, '${letter}B')` });
}

export default chapter('Balancing and Hessenberg form', [
  family('[sdcz]gebal', () => ({
    summary:
      'Permutes and scales a matrix, keeping its eigenvalues, so that they are easier to find',
    args: [
      balancing('job'),
      ORDER,
      square('A', 'inout', 'matrix in; balanced matrix out', { used: "job != 'N'" }),
      BLOCK_FOUND,
      factorsFound('SCALE', 'the balancing', 'gebak'),
    ],
    returns: info(),
    finite: true,
  })),

  family('[sdcz]gebak', () => ({
    summary: 'Turns eigenvectors of a matrix balanced by gebal into those of the original',
    args: [
      balancing('job', 'how gebal balanced'),
      side('whether V holds left or right eigenvectors'),
      size('N', 'rows of V'),
      activeBlock('gebal'),
      factorsGiven('SCALE', 'gebal', "job != 'N'"),
      UNBALANCED,
    ],
    returns: info(),
    empty: 'N == 0 || M == 0',
  })),

  family('[sdcz]gehrd', ({ orthogonal, H }) => ({
    summary: `Reduces a matrix to upper Hessenberg form H = Q${H} A Q, with Q ${orthogonal}`,
    args: [
      ORDER,
      activeBlock('gebal'),
      square('A', 'inout', 'matrix in; out, H, and the reflectors of Q below its subdiagonal'),
      scales('N - 1', 'out'),
      queriedWork('work', 'scalar', 'N'),
    ],
    returns: info(),
    empty: 'N == 0',
  })),

  family('[sd]orghr [cz]unghr', ({ orthogonal }) => ({
    summary: `Forms the ${orthogonal} Q from gehrd`,
    args: [
      size('N', 'order of Q'),
      activeBlock('gebal'),
      square('A', 'inout', 'reflectors from gehrd in; Q out', { reads: { above: -2 } }),
      scales('N - 1', 'in'),
      queriedWork('work', 'scalar', 'N'),
    ],
    returns: info(),
    empty: 'N == 0',
  })),

  family('[sd]ormhr [cz]unmhr', (variant) => ({
    summary: `Multiplies a matrix by the ${variant.orthogonal} Q from gehrd, without forming Q`,
    args: [
      sideAndTrans(variant),
      C_SIZES,
      activeBlock('gebal', ORDER_OF_Q),
      matrix('A', ORDER_OF_Q, ORDER_OF_Q, 'in', 'reflectors from gehrd', {
        part: { above: -1 },
        clobbered: true,
      }),
      scales(`(${ORDER_OF_Q}) - 1`, 'in'),
      MULTIPLIED,
      queriedWork('work', 'scalar', ACROSS_Q),
    ],
    returns: info(),
    empty: 'M == 0 || N == 0',
    identities: fromOtherSide(variant),
  })),

  family('[sdcz]hseqr', (variant) => ({
    summary: `Computes the eigenvalues of a Hessenberg matrix and, if wanted, its Schur factorization H = Z T Z${variant.H}`,
    args: [
      EIGENVALUES_OR_SCHUR,
      accumulating('compz', 'Z'),
      ORDER_OF_H,
      activeBlock('gebal'),
      square('H', 'inout', "upper Hessenberg matrix in; T out if job is `'S'`, else destroyed", {
        // With nothing to iterate on, what lies below the subdiagonal stays in T.
        reads: { below: "ilo == ihi && job == 'S' ? ALL : 1" },
      }),
      eigenvalues(variant),
      accumulated('Z', 'compz', "the Q of gehrd in, if compz is `'V'`; Schur vectors out"),
      queriedWork('work', 'scalar', 'N'),
    ],
    returns: info(
      'k > 0 if the iteration failed, and the eigenvalues at indices ilo to k - 1 are missing',
    ),
    finite: true,
    empty: 'N == 0',
  })),

  family('[sdcz]hsein', (variant) => {
    const { complex, single } = variant;
    const name = complex ? 'W' : 'WR';
    const what = complex ? 'eigenvalues' : 'real parts of the eigenvalues';
    return {
      summary: 'Computes chosen eigenvectors of a Hessenberg matrix by inverse iteration',
      args: [
        WHICH_SIDES,
        flag('eigsrc', 'where the eigenvalues come from', {
          Q: 'hseqr, so each belongs to the diagonal block at its own index',
          N: 'anywhere',
        }),
        flag('initv', 'whether VL and VR hold starting vectors', { N: 'no', U: 'yes' }),
        selection(variant, undefined, true),
        ORDER_OF_H,
        square('H', 'in', 'upper Hessenberg matrix', { part: HESSENBERG }),
        vector(
          name,
          'N',
          'inout',
          `${what}, none far beyond the norm of H; close ones are moved slightly apart`,
          {
            check: `plausibleEigenvalues(${name}, SELECT, H, eigsrc == 'Q', ${complex ? 'undefined' : 'WI'}, '${single ? 'single' : 'double'}')`,
          },
        ),
        !complex &&
          vector('WI', 'N', 'in', 'their imaginary parts, with conjugates next to each other', {
            check: 'completePairs(WI)',
          }),
        vectorsBySide(variant, "initv == 'U'", "starting vectors, if initv is `'U'`,"),
        ROOM,
        work('work', 'scalar', complex ? 'N * N' : 'N * (N + 2)'),
        complex && work('rwork', 'real', 'N'),
        failures('L'),
        failures('R'),
      ],
      returns: info('k > 0 if k columns did not converge'),
      finite: true,
      ...roomFor(complex ? 'countSelected(SELECT)' : 'countSelectedPairs(SELECT, WI)'),
    };
  }),
]);
