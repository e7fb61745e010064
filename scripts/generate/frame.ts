// The statements that put a call's arguments in the frame, as src/addon/protocol.ts lays it out.
import type { Arg, ArrayArg, RoutineSpec } from '../../spec/language';
import { readCells, touchedCells } from '../../spec/language/regions';
import { isFactored, mustBeFinite, nativeArgs } from '../../spec/language/signatures';
import { constants, Mode, RealDiagonal } from '../../src/addon/protocol';
import { code, isTwoDimensional } from './code';

function modeOf(arg: ArrayArg): string {
  const bits = [
    `(${code(arg.written)} ? ${Mode.written} : 0)`,
    arg.clobbered && Mode.copy,
    arg.storage === 'packed' &&
      `(${arg.name}$byRows ? (${code(arg.uplo ?? '')} == 'U' ? ${Mode.upperByRows} : ${Mode.lowerByRows}) : 0)`,
  ];
  const mode = bits.filter(Boolean).join(' | ');
  return arg.used === undefined ? mode : `${code(arg.used)} ? ${mode} : ${Mode.unused}`;
}

function realDiagonalOf({ hermitian, band, storage, uplo = '' }: ArrayArg): string | number {
  if (!hermitian) return RealDiagonal.none;
  if (band)
    return `${code(band.diagonalRow)} === 0 ? ${RealDiagonal.firstRow} : ${RealDiagonal.lastRow}`;
  return storage === 'packed'
    ? `${code(uplo)} == 'U' ? ${RealDiagonal.packedUpper} : ${RealDiagonal.packedLower}`
    : RealDiagonal.main;
}

function arraySlots(routine: RoutineSpec, arg: ArrayArg): (string | number)[] {
  const { name } = arg;
  const { rows, cols, low, high } = touchedCells(arg);
  const strides = [`${name}$1`, isTwoDimensional(arg) ? `${name}$2` : 0];
  const shape = [code(rows), code(cols)];
  if (arg.transposed) [shape, strides].forEach((pair) => pair.reverse());
  const read = readCells(arg);
  return [
    ...[...shape, code(low), code(high), ...strides, `${name}$o`, modeOf(arg)],
    ...(mustBeFinite(routine, arg) || isFactored(routine, arg)
      ? [
          ...[read.rows, read.cols, read.low, read.high, read.firstRow].map((expr) => code(expr)),
          realDiagonalOf(arg),
        ]
      : []),
    ...(arg.inWork ? [code(arg.inWork.start)] : []),
  ];
}

function slotsOf(routine: RoutineSpec, arg: Arg): (string | number)[] {
  const { name } = arg;
  switch (arg.kind) {
    case 'flag':
      return [`${name}.charCodeAt(0)`];
    case 'int':
      return [arg.role === 'index' ? `${name} + 1` : name];
    case 'bool':
      return [`${name} ? 1 : 0`];
    case 'number':
      return arg.type === 'scalar' && routine.complex ? [name, `${name}$im`] : [name];
    case 'fixed':
      return [arg.type === 'letter' ? `${code(arg.value)}.charCodeAt(0)` : code(arg.value)];
    case 'selector':
      return [`${name}$code`];
    case 'work':
      return [`${name}$length`];
    case 'array':
      return arraySlots(routine, arg);
  }
}

export function fillFrame(routine: RoutineSpec): string[] {
  let next: number = constants.firstArgumentSlot;
  const lines = nativeArgs(routine).map((arg) =>
    slotsOf(routine, arg)
      .map((value) => `frame[${next++}] = ${value};`)
      .join(' '),
  );
  if (next > constants.frameLength) throw new Error(`${routine.name} does not fit in the frame`);
  return lines;
}
