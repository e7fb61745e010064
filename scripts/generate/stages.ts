// Which values are known from the scalars, and which only once a vector has been read.
import type { ArrayArg, Expr, RoutineSpec } from '../../spec/language';
import { namesIn } from '../../spec/language/expressions';
import { touchedCells } from '../../spec/language/regions';
import { arraysOf } from '../../spec/language/signatures';

export function needsContents(routine: RoutineSpec, ...exprs: (Expr | undefined)[]): boolean {
  return namesIn(...exprs).some((name) => {
    const derived = routine.derive?.[name];
    return derived === undefined
      ? arraysOf(routine).some((arg) => arg.name === name)
      : needsContents(routine, derived);
  });
}

export function isSizedByContents(routine: RoutineSpec, arg: ArrayArg): boolean {
  return needsContents(routine, ...Object.values(touchedCells(arg)));
}

export function derivedValues(routine: RoutineSpec, fromContents: boolean): [string, Expr][] {
  return Object.entries(routine.derive ?? {}).filter(
    ([, expr]) => needsContents(routine, expr) === fromContents,
  );
}
