// One triangle of a matrix of order N, in full, packed or band storage.
import { mirrored } from '../common';
import {
  matrix,
  packed,
  size,
  triangle,
  triangularBand,
  type ArgList,
  type ArrayArg,
  type Identity,
  type Intent,
} from '../language';

export interface TriangleStorage {
  /** Follows "a matrix" in a summary. */
  stored: string;
  /** The sizes that follow N. */
  widths: ArgList;
  /** @param stem A, or AF for a factor beside its matrix. `unit` names the flag diag. */
  array: (stem: 'A' | 'AF', intent: Intent, doc: string, unit?: 'diag') => ArrayArg;
  /** For a routine that treats this triangle by rows as it does the other by columns. */
  mirror: Identity[];
}

export const FULL: TriangleStorage = {
  stored: '',
  widths: [],
  array: (stem, intent, doc, unit) =>
    matrix(stem, 'N', 'N', intent, doc, { part: triangle('uplo', unit) }),
  mirror: [mirrored('A')],
};

export const PACKED: TriangleStorage = {
  stored: ' in packed storage',
  widths: [],
  array: (stem, intent, doc) => packed(`${stem}P`, 'N', intent, doc),
  mirror: [mirrored('AP')],
};

export const BANDED: TriangleStorage = {
  stored: ' in band storage',
  widths: [size('KD', 'number of diagonals beside the main one, in the stored triangle')],
  array: (stem, intent, doc) => triangularBand(`${stem}B`, 'N', 'KD', intent, doc),
  mirror: [],
};

/** The norm flag that means for the transpose what `norm` means for the matrix. */
export const OTHER_NORM = "norm == '1' ? 'I' : norm == 'I' ? '1' : norm";

/** Adds changes of other scalars to identities. */
export function alsoSetting(identities: Identity[], set: Identity['set']): Identity[] {
  return identities.map((identity) => ({ ...identity, set: { ...identity.set, ...set } }));
}
