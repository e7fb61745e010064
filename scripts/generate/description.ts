// What the addon is told about a routine, once.
import type { Arg, RoutineSpec } from '../../spec/language';
import {
  fortranArguments,
  isFactored,
  mustBeFinite,
  nativeArgs,
  storageOf,
  symbolOf,
} from '../../spec/language/signatures';
import { Conversion, Element, Kind, Returns, Trait } from '../../src/addon/protocol';
import type { ResultKind, RoutineDescription } from '../../src/addon/routine';

export function resultKind({ returns, complex }: RoutineSpec): ResultKind {
  if (returns.kind !== 'value') return returns.kind === 'info' ? 'integer' : 'output';
  if (returns.type === 'scalar' && complex) return 'complex';
  return returns.type === 'int'
    ? 'integer'
    : returns.type === 'index' || returns.type === 'boolean'
      ? returns.type
      : 'real';
}

function returnsOf(routine: RoutineSpec): number {
  const { returns } = routine;
  if (returns.kind !== 'value') return returns.kind === 'info' ? Returns.info : Returns.nothing;
  if (returns.type === 'scalar' || returns.type === 'real')
    return Returns[storageOf(routine, returns.type)];
  return returns.type === 'float64' ? Returns.float64 : Returns.int32;
}

function traits(present: Partial<Record<keyof typeof Trait, unknown>>): number {
  return Object.entries(present).reduce(
    (bits, [name, on]) => (on ? bits | Trait[name as keyof typeof Trait] : bits),
    0,
  );
}

function parameterOf(routine: RoutineSpec, arg: Arg): number[] {
  const plain = (kind: number, element: number = Element.int32, bits = 0): number[] => [
    kind,
    element,
    Conversion.none,
    bits,
    0,
  ];
  switch (arg.kind) {
    case 'flag':
      return plain(Kind.letter);
    case 'int':
    case 'bool':
      return plain(Kind.scalar);
    case 'fixed':
      return plain(arg.type === 'letter' ? Kind.letter : Kind.scalar);
    case 'number':
      return plain(Kind.scalar, Element[storageOf(routine, arg.type)]);
    case 'selector':
      return plain(Kind.selector, Element.int32, traits({ generalized: arg.generalized }));
    case 'work':
      return plain(
        Kind.work,
        Element[storageOf(routine, arg.type)],
        traits({ length: arg.withLength, queried: arg.queried }),
      );
    case 'array': {
      const finite = mustBeFinite(routine, arg);
      const bits = traits({
        leadingDimension: arg.storage === 'matrix',
        increment: arg.strided,
        band: arg.band,
        finite,
        factored: isFactored(routine, arg),
        inWork: arg.inWork,
        // A NaN that another thread writes mid-call is as harmful as one passed in.
        privateIfShared: finite || routine.finite || arg.check,
      });
      const work = nativeArgs(routine).findIndex(({ name }) => name === arg.inWork?.work);
      return [
        Kind.array,
        Element[storageOf(routine, arg.type)],
        Conversion[arg.holds ?? 'none'],
        bits,
        Math.max(0, work),
      ];
    }
  }
}

export function describeRoutine(routine: RoutineSpec): RoutineDescription {
  const args = nativeArgs(routine);
  const info =
    routine.returns.kind === 'info' ? [Kind.info, Element.int32, Conversion.none, 0, 0] : [];
  return {
    name: routine.name,
    symbol: symbolOf(routine),
    returns: returnsOf(routine),
    result: resultKind(routine),
    parameters: [...args.flatMap((arg) => parameterOf(routine, arg)), ...info],
    names: args
      .map((arg) => (arg.kind === 'array' && arg.storage === 'matrix' ? `${arg.name}*` : arg.name))
      .join(' '),
    fortran: fortranArguments(routine)
      .map(({ name }) => name)
      .join(' '),
  };
}
