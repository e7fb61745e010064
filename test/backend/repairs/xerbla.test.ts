import { inChild } from '../../support/child';

// The wrappers refuse everything that xerbla would, so these go round them to the addon.
test.each([
  ['dgetrf_', 'OpenBLAS', 6],
  ['dpttrs_', 'Fortran', 7],
])(
  '[repair xerbla] %s, in %s, reaches our xerbla, which neither prints nor exits',
  (symbol, _, count) => {
    const outcome = inChild(
      (_, load, { symbol, count }) => {
        const { connect, frame } = load('./dist/addon/connection');
        const { constants, Kind, Status } = load('./dist/addon/protocol');
        const integers = Int32Array.from({ length: 5 * count }, (_, at) =>
          at % 5 === 0 ? Kind.scalar : 0,
        );
        const call = connect().session.bind(symbol, 0, integers);
        frame.fill(-1, constants.firstArgumentSlot);
        call();
        const name = frame.subarray(constants.firstArgumentSlot, constants.firstArgumentSlot + 6);
        return [frame[constants.statusSlot] === Status.rejected, String.fromCharCode(...name)];
      },
      { symbol, count },
    );
    // Only our xerbla passes on the name that LAPACK gave it.
    expect(outcome).toEqual([true, symbol.slice(0, 6).toUpperCase()]);
  },
);
