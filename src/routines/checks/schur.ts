// What the nonsymmetric eigenvalue routines trust. NaN and Infinity are left to the finite scan,
// which names them better.
import type { Values } from '../values';

const isNonZero = (value: number): boolean => value !== 0 && Number.isFinite(value);

function startsBlock(T: Values, row: number): boolean {
  return row + 1 < T.length && isNonZero(T.cell(row + 1, row));
}

/** A real Schur form has diagonal blocks of order 1 and 2 only. */
export function quasiTriangular(T: Values): void {
  for (let row = 1; row < T.length; row++) {
    if (startsBlock(T, row - 1) && startsBlock(T, row))
      T.rejectCell(row + 1, row, `0 in a Schur form, since a 2x2 block ends in row ${row}`);
  }
}

/** In a real generalized Schur form, P is diagonal and regular wherever S has a 2x2 block. */
export function diagonalUnderBlocks(P: Values, S: Values): void {
  const where = 'where S has a 2x2 block';
  for (let row = 0; row < S.length; row++) {
    if (!startsBlock(S, row)) continue;
    if (isNonZero(P.cell(row, row + 1))) P.rejectCell(row, row + 1, `0 ${where}`);
    for (const at of [row, row + 1])
      if (P.cell(at, at) === 0) P.rejectCell(at, at, `other than 0 ${where}`);
  }
}

export function noImaginaryDiagonal(P: Values): void {
  for (let at = 0; at < P.length; at++)
    if (isNonZero(P.cell(at, at, 1))) P.rejectCell(at, at, '0', 1);
}

function columnsFor(select: Values, startsPair: (index: number) => boolean): number {
  let columns = 0;
  for (let at = 0, width; at < select.length; at += width) {
    width = at + 1 < select.length && startsPair(at) ? 2 : 1;
    if (select.at(at) !== 0 || select.at(at + width - 1) !== 0) columns += width;
  }
  return columns;
}

export function countSelected(select: Values): number {
  return columnsFor(select, () => false);
}

/** Either half of a 2x2 block selects both. */
export function countSelectedBlocks(select: Values, T: Values): number {
  return columnsFor(select, (row) => startsBlock(T, row));
}

/** Either half of a conjugate pair selects both. */
export function countSelectedPairs(select: Values, imaginary: Values): number {
  return columnsFor(select, (at) => isNonZero(imaginary.at(at)));
}

export function completePairs(imaginary: Values): void {
  let at = 0;
  while (at < imaginary.length - 1) at += isNonZero(imaginary.at(at)) ? 2 : 1;
  if (at < imaginary.length && isNonZero(imaginary.at(at)))
    imaginary.reject(at, '0, since no conjugate can follow it', 'ERR_LAPACK_RANGE');
}

/** Outside ilo..ihi, the scale factors from balancing are one-based rows to swap with. */
export function balancingSwaps(scale: Values, ilo: number, ihi: number): void {
  for (let at = 0; at < scale.length; at++) {
    const row = scale.at(at);
    if ((at < ilo || at > ihi) && !(Number.isInteger(row) && row >= 1 && row <= scale.length))
      scale.reject(at, `a whole number from 1 to ${scale.length}, as balancing left it`);
  }
}
