import { chapter, family, nothing, real, scalar, single } from '../language';

const PAIR = [scalar('f', 'first element'), scalar('g', 'second element, which becomes 0')];
const ROTATION = [single('c', 'real', 'out', 'cosine'), single('s', 'scalar', 'out', 'sine')];
const ROTATED = single('r', 'scalar', 'out', 'what f becomes');

export default chapter('Making plane rotations', [
  family('[sdcz]lartg', ({ complex }) => ({
    summary: `Finds the rotation [c, s; -${complex ? 'conj(s)' : 's'}, c], with c >= 0, that takes (f, g) to (r, 0)`,
    args: [PAIR, ROTATION, ROTATED],
    returns: nothing,
  })),

  family('[sd]lartgp', () => ({
    summary: 'Finds the rotation [c, s; -s, c] that takes (f, g) to (r, 0) with r >= 0',
    args: [PAIR, ROTATION, ROTATED],
    returns: nothing,
  })),

  family('[sd]lartgs', () => ({
    summary:
      'Finds the rotation that starts a shifted QR sweep of a bidiagonal matrix: [c, s; -s, c] takes (x^2 - sigma^2, x y) to (r, 0)',
    args: [
      real('x', 'first diagonal element'),
      real('y', 'first superdiagonal element'),
      real('sigma', 'the shift'),
      ROTATION,
    ],
    returns: nothing,
  })),
]);
