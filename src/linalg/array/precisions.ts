// V8 compiles a function for the kinds of array that it has seen, and a loop that has seen two is
// several times slower. So the build gives single precision its own copy of each file of loops/,
// and one more serves any mixture in which a held list takes part.
import * as heldElementwise from '../../generated/held/elementwise';
import * as singleElementwise from '../../generated/single/elementwise';
import * as singleSums from '../../generated/single/sums';
import { isSingle, type DType } from './dtype';
import * as elementwise from './loops/elementwise';
import * as sums from './loops/sums';

export type LoopName = keyof typeof elementwise;

export const loopsFor = (dtype: DType): typeof elementwise =>
  isSingle(dtype) ? singleElementwise : elementwise;

export const loopsForLists: typeof elementwise = heldElementwise;

export const sumsFor = (dtype: DType): typeof sums => (isSingle(dtype) ? singleSums : sums);
