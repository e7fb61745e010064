// The defining properties of every result of every function.
import type { Contract } from './contract';
import { CONTROL } from './control';
import { EIGENVALUES } from './eigenvalues';
import { FACTORIZATIONS } from './factorizations';
import { MEASURES } from './measures';
import { SINGULAR_VALUES } from './singular-values';
import { SYSTEMS } from './systems';

export const CONTRACTS: Record<string, Contract> = {
  ...SYSTEMS,
  ...FACTORIZATIONS,
  ...MEASURES,
  ...SINGULAR_VALUES,
  ...EIGENVALUES,
  ...CONTROL,
};
