// The backend's routines for C++: exact prototypes, and one name for each across its precisions.
import type { Precision, RoutineSpec } from '../../spec/language';
import { prototypeOf, type Parameter, type Prototype } from '../../spec/language/prototypes';
import type { Storage } from '../../spec/language/signatures';
import { BANNER, writeFile } from './code';

const TYPES: Record<Storage | 'char' | 'void', string> = {
  void: 'void',
  char: 'char',
  int32: 'int',
  float32: 'float',
  float64: 'double',
  complex64: 'std::complex<float>',
  complex128: 'std::complex<double>',
};
const RESULTS = {
  ...TYPES,
  complex64: 'lapack_native::ComplexResult<float>',
  complex128: 'lapack_native::ComplexResult<double>',
};

/** The underscore keeps a name such as I or DL apart from the system's macros. */
function parameterList({ parameters }: Prototype): { declaration: string; name: string }[] {
  const declare = ({ type, written, selects = [] }: Parameter, name: string): string =>
    type === 'function'
      ? `int (*${name})(${selects.map((each) => `const ${TYPES[each]}*`).join(', ')})`
      : `${written ? '' : 'const '}${TYPES[type]}* ${name}`;
  return [
    ...parameters.map((parameter) => {
      const name = `${parameter.name}_`;
      return { declaration: declare(parameter, name), name };
    }),
    ...parameters
      .filter(({ type }) => type === 'char')
      .map(({ name }) => ({ declaration: `std::size_t ${name}_length`, name: `${name}_length` })),
  ];
}

function declaration(prototype: Prototype): string[] {
  const { symbol, returns } = prototype;
  const list = parameterList(prototype);
  return [
    `#define PARAMETERS_${symbol} ${list.map(({ declaration }) => declaration).join(', ')}`,
    `#define ARGUMENTS_${symbol} ${list.map(({ name }) => name).join(', ')}`,
    `FORTRAN_ROUTINE ${RESULTS[returns]} ${symbol}(PARAMETERS_${symbol});`,
  ];
}

const hasInfo = ({ parameters }: Prototype): boolean => parameters.at(-1)?.name === 'info';

/** A real routine stands in where a Hermitian or unitary one has no real form. */
const REAL_TWINS = Object.entries({ he: 'sy', hp: 'sp', hb: 'sb', un: 'or', up: 'op' });

/** The routines by their name less the precision's letter: "orgqr" holds dorgqr and zungqr. */
function byStem(prototypes: Prototype[]): Map<string, Partial<Record<Precision, Prototype>>> {
  const stems = new Map<string, Partial<Record<Precision, Prototype>>>();
  const add = (stem: string, prototype: Prototype): void => {
    stems.set(stem, { [prototype.precision]: prototype, ...stems.get(stem) });
  };
  const named = prototypes.flatMap((prototype) => {
    const words = [...prototype.family.matchAll(/(\w*)\[\w+\](\w+)/g)];
    const own = words.find(
      ([, before, after]) => `${before}${prototype.precision}${after}_` === prototype.symbol,
    );
    return own ? { prototype, own: own[1] + own[2], first: words[0][1] + words[0][2] } : [];
  });
  for (const { prototype, own } of named) add(own, prototype);
  for (const { prototype, first } of named) add(first, prototype);
  for (const stem of stems.keys()) {
    const twin = REAL_TWINS.find(([complex]) => stem.startsWith(complex));
    const { s, d } = (twin && stems.get(twin[1] + stem.slice(2))) ?? {};
    for (const real of [s, d]) if (real) add(stem, real);
  }
  return stems;
}

function generic(stem: string, members: Partial<Record<Precision, Prototype>>): string {
  const choices = (['s', 'd', 'c', 'z'] as const).map((precision) => {
    const member = members[precision];
    return member ? `${hasInfo(member) ? 'WithInfo' : 'WithoutInfo'}(${member.symbol})` : 'nullptr';
  });
  return `template <typename T> constexpr auto ${stem} = InPrecision<T>(${choices.join(', ')});`;
}

/** Two entries may lead to one symbol, and must then agree about it. */
function distinct(prototypes: Prototype[]): Prototype[] {
  const bySymbol = new Map<string, Prototype>();
  const types = ({ parameters }: Prototype): string => parameters.map(({ type }) => type).join();
  for (const prototype of prototypes) {
    const known = bySymbol.get(prototype.symbol) ?? prototype;
    if (types(known) !== types(prototype))
      throw new Error(`spec/ gives ${prototype.symbol} two argument lists`);
    bySymbol.set(prototype.symbol, known);
  }
  return [...bySymbol.values()].sort((a, b) => (a.symbol < b.symbol ? -1 : 1));
}

export function writePrototypes(routines: RoutineSpec[], internal: Prototype[]): void {
  const described = [...routines.map(prototypeOf), ...internal];
  const all = distinct(described);
  // Any other symbol is that of an extension of ours.
  const theirs = new Set([
    ...routines.map(({ name }) => `${name}_`),
    ...internal.map(({ symbol }) => symbol),
  ]);
  writeFile('native/generated/prototypes.h', [
    BANNER,
    '// Include backend/lapack.h, which defines what this needs.',
    '#pragma once',
    ...all.flatMap(declaration),
    'namespace lapack_native::lapack {',
    ...[...byStem(described)].map(([stem, members]) => generic(stem, members)),
    '}  // namespace lapack_native::lapack',
  ]);
  writeFile('native/generated/routines.inc', [
    BANNER,
    ...all.map(({ symbol }) => `${theirs.has(symbol) ? 'THEIRS' : 'OURS'}(${symbol})`),
  ]);
}
