import {
  chapter,
  family,
  matrix,
  output,
  real,
  scalar,
  side,
  size,
  vector,
  type Entry,
  type Variant,
} from '../language';

function applyReflector({ complex, H }: Variant, leadingOne: boolean): Entry {
  return {
    summary: `Multiplies a matrix by the reflector I - tau v v${H}${leadingOne ? ', taking v[0] to be 1' : ''}`,
    args: [
      side('side from which the reflector is applied'),
      size('M', 'rows of C', { clamped: true }),
      size('N', 'columns of C', { clamped: true }),
      vector('V', "side == 'L' ? M : N", 'in', 'the vector v', {
        strided: true,
        nonZeroStride: true,
      }),
      scalar('tau', 'scale of the reflector'),
      matrix('C', 'M', 'N', 'inout', 'matrix in; product out', {
        minLD: 'ROW_MAJOR ? max(1, N) : N > 1 ? M : 0',
      }),
      vector('work', "side == 'L' ? N : M", 'out', 'scratch space'),
    ],
    returns: output('C'),
    empty: 'M == 0 || N == 0',
    identities: complex
      ? []
      : [{ transposes: ['C'], set: { side: "side == 'L' ? 'R' : 'L'", M: 'N', N: 'M' } }],
  };
}

export default chapter('Applying one reflector or rotation', [
  family('[sdcz]larf', (variant) => applyReflector(variant, false)),

  family('[d]larf1f', (variant) => ({ ...applyReflector(variant, true), symbol: 'dlarf_unit' })),

  family('[cz]rot', () => ({
    summary: 'Rotates pairs of elements: x becomes c x + s y, and y becomes c y - conj(s) x',
    args: [
      size('N', 'number of pairs', { clamped: true }),
      vector('x', 'N', 'inout', 'first elements', { strided: true }),
      vector('y', 'N', 'inout', 'second elements', { strided: true }),
      real('c', 'cosine'),
      scalar('s', 'sine'),
    ],
    returns: output('y'),
    empty: 'N == 0',
  })),
]);
