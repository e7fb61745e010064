import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { spacesAt } from '../properties/alignment';
import { column } from '../properties/judge';
import { DTYPES, Matrices } from '../support';
import { unitary } from '../units';

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype);

  test('subspaceAngles resolves angles near 0 and near a right angle together, at any scale', () => {
    const small = Math.sqrt(m.epsilon) / 2;
    const angles = [Math.PI / 2, Math.PI / 2 - small, 0.7, small, 0];
    const [a, b] = spacesAt(m, angles);
    for (const scale of m.scales)
      m.expectClose(la.subspaceAngles(m.input(a, scale), m.input(b)), column(angles), 1, 1);
  });

  test('orthogonalProcrustes recovers a turn, at any scale', () => {
    const [a, turn] = [m.general(9, 4), unitary(m, 4)];
    for (const scale of m.scales)
      m.expectClose(
        la.orthogonalProcrustes(m.input(a, scale), m.input(a.times(turn), scale)).R,
        turn,
      );
    const { scale } = la.orthogonalProcrustes(
      m.input(turn, m.scales[1]),
      m.input(turn, m.scales[2]),
    );
    expect(Number(scale) / (m.scales[1] * m.scales[2])).toBeCloseTo(4, 5);
    const none = m.input(new Dense(0, 3));
    m.expectOrthonormalColumns(la.orthogonalProcrustes(none, none).R);
  });
});

test('there are as many angles as the smaller rank', () => {
  // prettier-ignore
  const [plane, line, origin] = [[[1, 0], [0, 1]], [[1, 2], [1, 2]], [[0, 0], [0, 0]]];
  expect([plane, line, origin].map((B) => la.subspaceAngles(plane, B).shape[0])).toEqual([2, 1, 0]);
  expect(() => la.subspaceAngles(plane, [plane, line])).toThrow('the number of angles is 2');
  expect(() => la.subspaceAngles(plane, [[1]])).toThrow('B must have 2 rows');
  expect(() => la.orthogonalProcrustes(plane, [[1], [1]])).toThrow('B must be 2x2');
});
