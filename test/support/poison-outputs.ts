// linalg's large outputs start uncleared. In tests all start as NaN, so that a cell left unwritten shows.
import { createRequire } from 'node:module';

const layout = createRequire(__filename)('../../dist/linalg/array/layout');
const { allocateUncleared } = layout;
layout.allocateUncleared = (...args) => allocateUncleared(...args).fill(NaN);
