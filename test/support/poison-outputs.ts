// linalg's large outputs start uncleared. In tests all start as NaN, so that a cell left unwritten shows.
const layout = jest.requireActual('../../dist/linalg/array/layout');
const { allocateUncleared } = layout;
layout.allocateUncleared = (...args) => allocateUncleared(...args).fill(NaN);
