import { routinesOf } from '../../../spec';
import { fortranArguments } from '../../../spec/language/signatures';
import { fortranPrototypes } from './oracle/headers';
import { recipeFor } from './recipe';

const routines = new Map(routinesOf('lapack', 'blas').map((routine) => [routine.name, routine]));

/** How the arguments that we pass differ from those that lapack.h declares, if they do. */
export function prototypeProblem(name: string): string | undefined {
  const routine = routines.get(name)!;
  // native/backend/extensions/any_size.cc keeps LAPACK's arguments.
  const declared = fortranPrototypes.get(routine.symbol?.replace(/_any_size$/, '') ?? name);
  if (declared === undefined) return undefined;
  const [ours, theirs] = [fortranArguments(routine), declared.parameters];
  const agree = ours.map(({ type }) => type).join() === theirs.map(({ type }) => type).join();
  if (recipeFor(name).headerErratum)
    return agree ? 'its recipe has an erratum, yet lapack.h agrees' : undefined;
  const spell = (list: { name: string; type: string }[]): string =>
    list.map((each) => `${each.type} ${each.name}`).join(', ');
  return agree ? undefined : `we pass (${spell(ours)}), but lapack.h declares (${spell(theirs)})`;
}
