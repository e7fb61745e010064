// Applies the user's function to each element.
import { failType } from '../../common/arguments';
import { converted } from './copying';
import { dtypeOf, isComplex, isSingle } from './dtype';
import { forEachElement, sizeOf } from './layout';
import { checkReach } from './reach';
import { Elements } from './readers/elements';
import { elementAt, viewOf, type View } from './view';

export function mapped(source: View, fn: unknown): View {
  if (typeof fn !== 'function') failType('map', 'fn', 'a function', fn);
  const { shape, dtype } = source;
  const results = new Elements('map', 'the result', shape);
  const indices = shape.map(() => 0);
  forEachElement(source, (index, place) => {
    results.put(place, fn(elementAt(source, index), ...indices));
    for (let axis = shape.length - 1; axis >= 0 && ++indices[axis] === shape[axis]; axis--)
      indices[axis] = 0;
  });
  // The function may have transferred the data.
  checkReach('map', 'the array', source);
  const complex = sizeOf(shape) === 0 ? isComplex(dtype) : results.complex;
  const doubles = viewOf(results.data, dtypeOf(false, complex), shape);
  return converted('map', doubles, dtypeOf(isSingle(dtype), complex));
}
