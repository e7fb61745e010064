// How the columns of two matrices lie to each other.
import { Dense } from '../../routines/generic/dense';
import { adjoint, product, scaled, type Matrices } from '../support';
import { unitary } from '../units';
import type { Contract } from './contract';
import { column, diagonalOf, indices, scalar, total } from './judge';

/** Bases of two spaces that meet at these angles. The first has one more dimension. */
export function spacesAt(m: Matrices, angles: number[]): Dense[] {
  const n = angles.length;
  const turn = unitary(m, 2 * n + 1);
  const wider = Dense.of(2 * n + 1, n + 1, (i, j) => Number(i === j));
  const tilted = Dense.of(2 * n + 1, n, (i, j) =>
    i === j ? Math.cos(angles[j]) : i === n + 1 + j ? Math.sin(angles[j]) : 0,
  );
  return [wider, tilted].map((basis) => product(turn, basis, m.wellConditioned(basis.cols)));
}

export const ALIGNMENT: Record<string, Contract> = {
  subspaceAngles(s) {
    const angles = indices(s.n).map((k) => 1.5 / (k + 1) ** 3);
    const [a, b] = spacesAt(s.m, angles);
    const repeated = Dense.of(b.rows, 2 * s.n, (i, j) => b.pair(i, j >> 1));
    return [
      [a, b],
      [b, a],
      [a, repeated],
    ].map((args) => ({
      args,
      properties: {
        'they are those of the construction': ({ value }) => s.close(value, column(angles)),
      },
      impostors: { ascending: () => ({ value: column([...angles].reverse()) }) },
    }));
  },

  orthogonalProcrustes: (s) =>
    s.rectangles().map(({ a }) => {
      const b = s.m.general(a.rows, a.cols);
      const overlap = (R: Dense) => adjoint(a.times(R)).times(b);
      return {
        args: [a, b],
        properties: {
          'R is unitary': ({ R }) => s.isUnitary(R),
          'no small turn brings A R closer': ({ R }) => s.close(adjoint(overlap(R)), overlap(R)),
          'no large one does': ({ R }) => s.isSemidefinite(overlap(R).plus(adjoint(overlap(R)))),
          'scale is the trace of (A R)^H B': ({ R, scale }) =>
            s.close(scale, scalar(total([...diagonalOf(overlap(R)).re]))),
        },
        impostors: {
          farthest: ({ R, scale }) => ({ R: scaled(R, -1), scale: scaled(scale, -1) }),
        },
      };
    }),
};
