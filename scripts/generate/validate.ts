// Catches a slip in an entry when it is generated rather than when it is called.
import type { Expr, RoutineSpec } from '../../spec/language';
import { namesIn } from '../../spec/language/expressions';
import { readCells } from '../../spec/language/regions';
import { arraysOf, nativeArgs, publicParameters } from '../../spec/language/signatures';
import { constants } from '../../src/addon/protocol';
import { runtimeNames, specFunctions } from './runtime-names';

function expressionsOf(routine: RoutineSpec): (Expr | undefined)[] {
  return [
    routine.empty,
    routine.fastPath || undefined,
    ...Object.values(routine.derive ?? {}),
    ...(routine.requires ?? []).map(([condition]) => condition),
    ...(routine.identities ?? []).flatMap(({ when, set }) => [
      when,
      ...Object.keys(set),
      ...Object.values(set),
    ]),
    ...routine.args.flatMap((arg) => {
      if (arg.kind === 'work') return [arg.min];
      if (arg.kind === 'fixed') return [arg.value];
      if (arg.kind !== 'array')
        return [arg.used, ...('min' in arg ? [arg.min] : []), ...('max' in arg ? [arg.max] : [])];
      const { used, rows, cols, written, part, check, minLD, uplo, inWork } = arg;
      return [
        used,
        rows,
        cols,
        written,
        part?.above,
        part?.below,
        check,
        minLD,
        uplo,
        inWork?.start,
        ...Object.values(readCells(arg)),
      ];
    }),
  ];
}

function problemsOf(routine: RoutineSpec): string[] {
  const own = [...routine.args.map(({ name }) => name), ...Object.keys(routine.derive ?? {})];
  const known = new Set([...own, ...specFunctions.keys(), 'ROW_MAJOR']);
  const arrays = arraysOf(routine);
  const repeated = (names: string[]): string[] =>
    names.filter((name, at) => names.indexOf(name) !== at);
  const tooMany =
    nativeArgs(routine).length >= constants.maxParameters || arrays.length > constants.maxArrays;
  return [
    ...namesIn(...expressionsOf(routine))
      .filter((name) => !known.has(name))
      .map((name) => `unknown name ${name}`),
    ...[
      own,
      ...(['plain', 'ndarray'] as const).map((form) =>
        publicParameters(routine, form).map(({ name }) => name),
      ),
    ]
      .flatMap(repeated)
      .map((name) => `${name} is named twice`),
    ...own
      .filter((name) => runtimeNames.has(name) || name === 'body')
      .map((name) => `${name} hides a function that the wrapper may need`),
    ...arrays
      .filter(
        (arg) =>
          arg.holds === 'index' &&
          arg.read !== 'false' &&
          !arg.check &&
          !namesIn(...Object.values(routine.derive ?? {})).includes(arg.name),
      )
      .map(({ name }) => `${name} holds indices that nothing checks`),
    ...arrays
      .filter(
        ({ inWork }) =>
          inWork && !routine.args.some((arg) => arg.kind === 'work' && arg.name === inWork.work),
      )
      .map(({ name }) => `${name} is in an unknown work array`),
    ...(routine.factors ?? [])
      .filter((name) => !own.includes(name))
      .map((name) => `there is no ${name} to factor`),
    ...(routine.finite && routine.identities
      ? ['an identity would change how a non-finite element is named']
      : []),
    ...(tooMany ? ['too many arguments for the addon'] : []),
  ];
}

export function validate(routines: RoutineSpec[]): void {
  const names = new Set<string>();
  const problems = routines.flatMap((routine) => {
    const twice = names.has(routine.name) ? ['described twice'] : [];
    names.add(routine.name);
    return [...twice, ...problemsOf(routine)].map((problem) => `${routine.name}: ${problem}`);
  });
  if (problems.length > 0) throw new Error(`spec/ has mistakes:\n${problems.join('\n')}`);
}
