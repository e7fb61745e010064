// A routine as the C++ compiler sees it.
import { variantsOf } from './family';
import { fortranArguments, storageOf, symbolOf, type Storage } from './signatures';
import type { ElementType, Precision, RoutineSpec } from './types';

/** Fortran takes each by address. The length of every 'char' follows the list, by value. */
export interface Parameter {
  name: string;
  type: Storage | 'char' | 'function';
  written: boolean;
  /** What a 'function' takes. */
  selects?: Storage[];
}

export interface Prototype {
  symbol: string;
  precision: Precision;
  /** The pattern of names that it came from. */
  family: string;
  parameters: Parameter[];
  returns: Storage | 'void';
}

function resultOf(routine: RoutineSpec): Prototype['returns'] {
  const { returns } = routine;
  if (returns.kind !== 'value') return 'void';
  if (returns.type === 'scalar' || returns.type === 'real') return storageOf(routine, returns.type);
  return returns.type === 'float64' ? 'float64' : 'int32';
}

/** An eigenvalue is one complex number or two real ones, and a generalized one has beta too. */
function selectorArguments(routine: RoutineSpec, generalized: boolean): Storage[] {
  const count = (routine.complex ? 1 : 2) + Number(generalized);
  return Array<Storage>(count).fill(storageOf(routine, 'scalar'));
}

export function prototypeOf(routine: RoutineSpec): Prototype {
  const parameters = fortranArguments(routine).map(({ name, type }): Parameter => {
    const arg = routine.args.find((each) => each.name === name);
    if (arg?.kind === 'selector')
      return { name, type, written: false, selects: selectorArguments(routine, arg.generalized) };
    const written =
      arg?.kind === 'array'
        ? arg.written !== 'false' || arg.clobbered === true
        : arg?.kind === 'work' || name === 'info';
    return { name, type, written };
  });
  const { precision, family } = routine;
  return { symbol: symbolOf(routine), precision, family, parameters, returns: resultOf(routine) };
}

type Word = ElementType | 'char';

/**
 * A routine that only our C++ uses.
 * @param list its arguments, each as a type and a name; a star after the type marks one that it writes
 */
export function internal(pattern: string, list: string): Prototype[] {
  // A name with no precision has only integers and characters, so any precision will do.
  const variants = pattern.includes('[')
    ? variantsOf(pattern)
    : [{ ...variantsOf('[d]_')[0], name: pattern }];
  return variants.map((variant) => ({
    symbol: `${variant.name}_`,
    precision: variant.precision,
    family: pattern,
    parameters: list.split(',').map((text) => {
      const [, type, star, name] = /^\s*(char|int|real|scalar)(\*?) (\w+)\s*$/.exec(text) ?? [];
      if (name === undefined) throw new Error(`${pattern}: bad argument "${text}"`);
      const word = type as Word;
      return {
        name,
        type: word === 'char' ? word : storageOf(variant, word),
        written: star !== '',
      };
    }),
    returns: 'void',
  }));
}
