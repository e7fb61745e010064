// A routine's argument lists: the two public ones and Fortran's.
import type {
  Arg,
  ArrayArg,
  ElementType,
  RoutineSpec,
  ScalarArg,
  SelectorArg,
  Variant,
} from './types';

export type Form = 'plain' | 'ndarray';
export type Storage = 'int32' | 'float32' | 'float64' | 'complex64' | 'complex128';

export type PublicParameter =
  | { name: string; role: 'order' }
  | { name: string; role: 'value'; arg: ScalarArg | ArrayArg | SelectorArg }
  | { name: string; role: 'ld' | 'stride' | 'stride1' | 'stride2' | 'offset'; arg: ArrayArg };

export function storageOf({ complex, single }: Variant, type: ElementType): Storage {
  if (type === 'int') return 'int32';
  const narrow = single !== (type === 'other');
  if (complex && type !== 'real') return narrow ? 'complex64' : 'complex128';
  return narrow ? 'float32' : 'float64';
}

export function arraysOf(routine: RoutineSpec): ArrayArg[] {
  return routine.args.filter((arg) => arg.kind === 'array');
}

export function isScalar(arg: Arg): arg is ScalarArg {
  return arg.kind === 'flag' || arg.kind === 'int' || arg.kind === 'bool' || arg.kind === 'number';
}

/** A routine of scalars alone has neither `.ndarray` nor `.async`. */
export function formsOf(routine: RoutineSpec): Form[] {
  return arraysOf(routine).length > 0 ? ['plain', 'ndarray'] : ['plain'];
}

export function takesOrder(routine: RoutineSpec, form: Form): boolean {
  return arraysOf(routine).some(
    ({ storage }) =>
      storage === 'packed' || storage === 'rfp' || (storage === 'matrix' && form === 'plain'),
  );
}

function layoutParameters(arg: ArrayArg, form: Form): PublicParameter[] {
  const suffix = arg.name[0].toUpperCase() + arg.name.slice(1);
  const stride: PublicParameter = { name: `stride${suffix}`, role: 'stride', arg };
  const offset: PublicParameter = { name: `offset${suffix}`, role: 'offset', arg };
  if (form === 'plain') {
    if (arg.storage === 'matrix')
      return [{ name: arg.ld ?? `LD${arg.name.toUpperCase()}`, role: 'ld', arg }];
    return arg.strided ? [stride] : [];
  }
  if (arg.storage === 'single') return [offset];
  if (arg.storage !== 'matrix') return [stride, offset];
  const separator = /\d$/.test(suffix) ? '_' : '';
  return [
    { name: `${stride.name}${separator}1`, role: 'stride1', arg },
    { name: `${stride.name}${separator}2`, role: 'stride2', arg },
    offset,
  ];
}

export function publicParameters(routine: RoutineSpec, form: Form): PublicParameter[] {
  const parameters = routine.args.flatMap((arg): PublicParameter[] => {
    if (arg.kind === 'work' || arg.kind === 'fixed') return [];
    const itself: PublicParameter = { name: arg.name, role: 'value', arg };
    if (arg.kind === 'array')
      return arg.allocated && form === 'plain' ? [] : [itself, ...layoutParameters(arg, form)];
    return isScalar(arg) && arg.only !== undefined && arg.only !== form ? [] : [itself];
  });
  return takesOrder(routine, form) ? [{ name: 'order', role: 'order' }, ...parameters] : parameters;
}

/** The arguments that reach the addon. */
export function nativeArgs(routine: RoutineSpec): Arg[] {
  return routine.args.filter((arg) => !(isScalar(arg) && arg.passed === false));
}

export interface FortranArgument {
  name: string;
  type: Storage | 'char' | 'function';
}

function fortranType(routine: RoutineSpec, arg: Arg): FortranArgument['type'] {
  switch (arg.kind) {
    case 'flag':
      return 'char';
    case 'selector':
      return 'function';
    case 'int':
    case 'bool':
      return 'int32';
    case 'fixed':
      return arg.type === 'letter' ? 'char' : 'int32';
    default:
      return arg.kind === 'array' && arg.holds === 'letter' ? 'char' : storageOf(routine, arg.type);
  }
}

/** Without the hidden lengths of its characters. */
export function fortranArguments(routine: RoutineSpec): FortranArgument[] {
  const integer = (name: string): FortranArgument => ({ name, type: 'int32' });
  const list = nativeArgs(routine).flatMap((arg): FortranArgument[] => {
    const itself = { name: arg.name, type: fortranType(routine, arg) };
    if (arg.kind === 'work' && arg.withLength) return [itself, integer(`l${arg.name}`)];
    if (arg.kind !== 'array') return [itself];
    return arg.inWork
      ? []
      : [itself, ...layoutParameters(arg, 'plain').map(({ name }) => integer(name))];
  });
  return routine.returns.kind === 'info' ? [...list, integer('info')] : list;
}

export function symbolOf(routine: RoutineSpec): string {
  return `${routine.symbol ?? routine.name}_`;
}

export function isFactored(routine: RoutineSpec, arg: ArrayArg): boolean {
  return routine.factors?.includes(arg.name) ?? false;
}

/** Whether NaN and Infinity in this argument throw. */
export function mustBeFinite(routine: RoutineSpec, arg: ArrayArg): boolean {
  return arg.type !== 'int' && arg.read !== 'false' && (arg.finite ?? routine.finite ?? false);
}
