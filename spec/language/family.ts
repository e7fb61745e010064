import type {
  Arg,
  ArgList,
  Chapter,
  Entry,
  Precision,
  Result,
  RoutineSpec,
  Variant,
} from './types';

/** The names in a pattern such as '[sd]syev [cz]heev'. The bracketed letter is the precision. */
export function variantsOf(pattern: string): Variant[] {
  return pattern.split(' ').flatMap((word) => {
    const [, before, letters, after] = /^(\w*)\[([sdcz]+)\](\w+)$/.exec(word) ?? [];
    if (letters === undefined) throw new Error(`bad name pattern: ${word}`);
    return ([...letters] as Precision[]).map((precision) => {
      const complex = precision === 'c' || precision === 'z';
      const hermitian = complex && !/^(sy|sp|lansy)/.test(after);
      return {
        name: before + precision + after,
        precision,
        complex,
        single: precision === 's' || precision === 'c',
        hermitian,
        symmetric: hermitian ? 'Hermitian' : 'symmetric',
        orthogonal: complex ? 'unitary' : 'orthogonal',
        H: hermitian ? '^H' : '^T',
      };
    });
  });
}

function flatten(args: ArgList): Arg[] {
  return args.flatMap((arg) => (Array.isArray(arg) ? flatten(arg) : arg || []));
}

export type Describe = (variant: Variant) => Entry;

/** @param pattern written out in the chapter, so that a search for a routine's name finds it */
export function family(pattern: string, describe: Describe): RoutineSpec[] {
  return variantsOf(pattern).map((variant) => {
    const entry = describe(variant);
    return { ...variant, ...entry, args: flatten(entry.args), family: pattern };
  });
}

export function chapter(title: string, families: RoutineSpec[][]): Chapter {
  return { title, routines: families.flat() };
}

/** @param positive what an info above 0 means, if it can be */
export function info(positive?: string): Result {
  return { kind: 'info', doc: positive === undefined ? '0' : `0 on success; ${positive}` };
}

export function value(type: Extract<Result, { kind: 'value' }>['type'], doc: string): Result {
  return { kind: 'value', type, doc };
}

export function output(name: string): Result {
  return { kind: 'array', name };
}

export const nothing: Result = { kind: 'nothing' };
