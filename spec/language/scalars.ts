// Builders of the arguments that are not arrays.
import type { BoolArg, Expr, FixedArg, FlagArg, IntArg, NumberArg, SelectorArg } from './types';

type Options<T> = Partial<Omit<T, 'kind' | 'name' | 'doc'>>;

export function flag(
  name: string,
  doc: string,
  choices: Record<string, string>,
  options?: Options<FlagArg>,
): FlagArg {
  return { kind: 'flag', name, doc, choices, ...options };
}

/** A flag whose letters have the words of stdlib and CBLAS as well. */
function worded(
  name: string,
  doc: string,
  words: Record<string, string>,
  letters: string,
): FlagArg {
  const pairs = Object.entries(words).filter(([letter]) => letters.includes(letter));
  const choices = Object.fromEntries(pairs.map(([letter]) => [letter, '']));
  return flag(name, doc, choices, {
    aliases: Object.fromEntries(pairs.map(([letter, word]) => [word, letter])),
  });
}

export function uplo(doc = 'which triangle is stored', name = 'uplo'): FlagArg {
  return worded(name, doc, { U: 'upper', L: 'lower' }, 'UL');
}

export function side(doc: string, name = 'side'): FlagArg {
  return worded(name, doc, { L: 'left', R: 'right' }, 'LR');
}

export function diag(doc = 'whether the diagonal is taken to be ones, and not read'): FlagArg {
  return worded('diag', doc, { N: 'non-unit', U: 'unit' }, 'NU');
}

/** @param letters those that the routine takes. With 'NT', for real data, C is taken as T. */
export function trans(
  doc: string,
  letters: 'NTC' | 'NT' | 'NC' | 'NT only' = 'NTC',
  name = 'trans',
): FlagArg {
  const words = { N: 'no-transpose', T: 'transpose', C: 'conjugate-transpose' };
  const built = worded(name, doc, words, letters);
  return letters === 'NT'
    ? { ...built, aliases: { ...built.aliases, [words.C]: 'T', C: 'T' } }
    : built;
}

export function norm(letters: '1I' | '1IMF', doc = 'which norm'): FlagArg {
  const all = {
    1: 'largest column sum',
    I: 'largest row sum',
    M: 'largest magnitude',
    F: 'Frobenius',
  };
  const choices = Object.fromEntries(
    Object.entries(all).filter(([letter]) => letters.includes(letter)),
  );
  return flag('norm', doc, choices, {
    aliases: letters === '1I' ? { O: '1' } : { O: '1', E: 'F' },
  });
}

/** A dimension. At least 0 unless `min` says otherwise. */
export function size(name: string, doc: string, options?: Options<IntArg>): IntArg {
  return {
    kind: 'int',
    role: 'size',
    name,
    doc,
    min: options?.clamped ? undefined : 0,
    ...options,
  };
}

export function index(
  name: string,
  doc: string,
  min: Expr,
  max: Expr,
  options?: Options<IntArg>,
): IntArg {
  return { kind: 'int', role: 'index', name, doc, min, max, ...options };
}

export function int(name: string, doc: string, options?: Options<IntArg>): IntArg {
  return { kind: 'int', role: 'number', name, doc, ...options };
}

export function bool(name: string, doc: string, options?: Options<BoolArg>): BoolArg {
  return { kind: 'bool', name, doc, ...options };
}

export function real(name: string, doc: string, options?: Options<NumberArg>): NumberArg {
  return { kind: 'number', type: 'real', name, doc, ...options };
}

/** A number of the routine's own type, real or complex. */
export function scalar(name: string, doc: string, options?: Options<NumberArg>): NumberArg {
  return { kind: 'number', type: 'scalar', name, doc, ...options };
}

export function fixed(name: string, type: FixedArg['type'], value: Expr): FixedArg {
  return { kind: 'fixed', name, type, value };
}

export function selector(name: string, doc: string, used: Expr, generalized = false): SelectorArg {
  return { kind: 'selector', name, doc, used, generalized };
}
