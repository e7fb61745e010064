// What the generic tests need to know about a family beyond its entry in spec/.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { variantsOf, type Expr } from '../../../spec/language';
import type { Outcome } from './call';
import type { Problem } from './problem';

export interface Recipe {
  /** Scalars that must not be drawn freely from their declared range. */
  scalars?: Record<string, Expr | ((problem: Problem) => unknown)>;
  /** Matrices that get no dominant diagonal, so that pivoting happens. */
  indefinite?: string[];
  /** Turns the random arrays into input that means something. May call `problem.discard()`. */
  prepare?: (problem: Problem) => void;
  /** Outputs that LAPACK leaves as scratch: whole arrays, or the cells for which this says so. */
  unspecified?:
    | string[]
    | ((problem: Problem, outcome: Outcome, name: string, i: number, j: number) => boolean);
  /** Checks an outcome against mathematics. Needed where there is no `oracle`. */
  verify?: (problem: Problem, outcome: Outcome) => void;
  /**
   * Rounding picks the signs of the result, and some kernels round differently on a padded matrix.
   * A layout that disagrees must then pass `verify` by itself, and the oracle judges magnitudes.
   */
  signsFollowRounding?: true;
  /** Outputs that jump when rounding flips such a sign. The oracle's own jumps set the limit. */
  estimates?: string[];
  /** Outputs are parts of a unitary matrix. Where the oracle rounds otherwise, some are all noise. */
  hasUnitScale?: true;
  /** False where LAPACKE lacks the routine or is wrong; 'both orders' to check row-major storage too. */
  oracle?: false | 'both orders';
  /** The problems that LAPACKE can judge, where it fails on some. */
  oracleWhen?: Expr;
  /** Why lapack.h's prototype is not the Fortran routine's. */
  headerErratum?: string;
}

/** Keyed by patterns of names as in spec/. A routine matched by several gets their fields merged. */
export type Recipes = Record<string, Recipe>;

const load = createRequire(__filename);
const folder = path.join(__dirname, 'recipes');
const byName = new Map<string, Recipe>();

for (const file of fs.readdirSync(folder)) {
  for (const [pattern, recipe] of Object.entries<Recipe>(
    load(path.join(folder, file)).default ?? {},
  )) {
    const names = pattern
      .split(' ')
      .flatMap((word) => (word.includes('[') ? variantsOf(word).map(({ name }) => name) : word));
    for (const name of names) byName.set(name, { ...byName.get(name), ...recipe });
  }
}

export function recipeFor(name: string): Recipe {
  return byName.get(name) ?? {};
}

export const namesWithRecipes = [...byName.keys()];
