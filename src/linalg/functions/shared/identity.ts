import { isComplex, type DType } from '../../array/dtype';
import { newZeros, type View } from '../../array/view';

export function identity(routine: string, dtype: DType, rows: number, cols = rows): View {
  const matrix = newZeros(routine, dtype, [rows, cols]);
  const step = (cols + 1) * (isComplex(dtype) ? 2 : 1);
  for (let k = Math.min(rows, cols) - 1; k >= 0; k--) matrix.data[k * step] = 1;
  return matrix;
}
