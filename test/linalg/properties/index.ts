// The defining properties of every result of every function.
import type { Contract } from './contract';
import { ALIGNMENT } from './alignment';
import { CONTROL } from './control';
import { EIGENVALUES } from './eigenvalues';
import { FACTORIZATIONS } from './factorizations';
import { FURTHER_MATRIX_FUNCTIONS } from './further-matrix-functions';
import { MEASURES } from './measures';
import { REDUCTIONS } from './reductions';
import { SINGULAR_VALUES } from './singular-values';
import { STRUCTURED } from './structured';
import { SYSTEMS } from './systems';

export const CONTRACTS: Record<string, Contract> = {
  ...SYSTEMS,
  ...FACTORIZATIONS,
  ...MEASURES,
  ...SINGULAR_VALUES,
  ...EIGENVALUES,
  ...CONTROL,
  ...STRUCTURED,
  ...ALIGNMENT,
  ...REDUCTIONS,
  ...FURTHER_MATRIX_FUNCTIONS,
};
