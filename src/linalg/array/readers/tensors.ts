// The tensors of tfjs and of ONNX, which are row-major and name their fields in their own way.
import { codedError } from '../../../common/coded-errors';
import type { View } from '../view';
import { readStrided } from './strided';

interface Fields {
  /** tfjs, whose `data` is a method and whose `strides` lack the last axis. */
  dataSync?: unknown;
  isDisposed?: unknown;
  shape?: unknown;
  dtype?: unknown;
  /** ONNX */
  dims?: unknown;
  data?: unknown;
  type?: unknown;
}

export function readTensor(routine: string, name: string, fields: Fields): View | undefined {
  const { dataSync, dims } = fields;
  if (typeof dataSync === 'function') {
    if (fields.isDisposed === true)
      throw codedError('ERR_LAPACK_DETACHED', routine, `${name} is a tensor that was disposed of`);
    const { shape, dtype } = fields;
    return readStrided(routine, name, { data: dataSync.call(fields), shape, dtype });
  }
  if (dims === undefined || fields.shape !== undefined) return undefined;
  const dtype = fields.type ?? fields.dtype;
  return readStrided(routine, name, { data: fields.data, shape: dims, dtype });
}
