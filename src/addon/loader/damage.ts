// Linux maps a library without looking at its length, so one that was cut short kills the process.
import { builtin } from '../../common/builtins';

const fs = builtin('fs');

/** The mark of a 64-bit, little-endian ELF file. */
const ELF_MARK = '\x7fELF\x02\x01';
const HEADER_BYTES = 64;

/** Whether an ELF file ends before its table of sections does, which linkers write last. */
export function isCutShort(file: string): boolean {
  const header = builtin('buffer').Buffer.alloc(HEADER_BYTES);
  const descriptor = fs.openSync(file, 'r');
  try {
    fs.readSync(descriptor, header, 0, HEADER_BYTES, 0);
    if (header.toString('latin1', 0, ELF_MARK.length) !== ELF_MARK) return false;
    const tableStart = Number(header.readBigUInt64LE(40));
    const tableBytes = header.readUInt16LE(58) * header.readUInt16LE(60);
    return fs.fstatSync(descriptor).size < tableStart + tableBytes;
  } finally {
    fs.closeSync(descriptor);
  }
}
