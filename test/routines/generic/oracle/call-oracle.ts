// The same call through LAPACKE or CBLAS. Our plain arguments map onto theirs one for one.
import koffi from 'koffi';
import type { RoutineSpec, SelectorArg } from '../../../../spec/language';
import {
  publicParameters,
  storageOf,
  type PublicParameter,
} from '../../../../spec/language/signatures';
import { Call, samplePredicate, type Outcome } from '../call';
import { blasNames } from '../library';
import { JUNK } from '../placement';
import type { Problem } from '../problem';
import { lapackePrototypes, type CParameter, type Prototype } from './headers';
import { libraries } from './libraries';
import { Sensitivity, type Judgement, type Rerun } from './sensitivity';

const C_TYPES = {
  void: 'void',
  char: 'char',
  int32: 'int',
  float32: 'float',
  float64: 'double',
  complex64: koffi.struct({ re: 'float', im: 'float' }),
  complex128: koffi.struct({ re: 'double', im: 'double' }),
};
const CBLAS_CODES = {
  uplo: { U: 121, L: 122 },
  diag: { N: 131, U: 132 },
  side: { L: 141, R: 142 },
  trans: { N: 111, T: 112, C: 113 },
};
/** LAPACKE overruns some arrays that LAPACK does not use. */
const SPARE_ELEMENTS = 4096;

function inC(routine: RoutineSpec, parameter: PublicParameter): CParameter {
  const { name } = parameter;
  const cblas = blasNames.has(routine.name);
  const arg = parameter.role === 'value' ? parameter.arg : undefined;
  if (arg?.kind === 'array')
    return {
      name,
      type: arg.holds === 'letter' ? 'char' : storageOf(routine, arg.type),
      pointer: true,
    };
  if (arg?.kind === 'number')
    return {
      name,
      type: storageOf(routine, arg.type),
      pointer: cblas && arg.type === 'scalar' && routine.complex,
    };
  return {
    name,
    type: arg?.kind === 'selector' ? 'function' : arg?.kind === 'flag' && !cblas ? 'char' : 'int32',
    pointer: false,
  };
}

function prototypeOf(routine: RoutineSpec): Prototype {
  const parameters = publicParameters(routine, 'plain').map((parameter) => inC(routine, parameter));
  const { returns, name } = routine;
  if (blasNames.has(name)) {
    const type = returns.kind === 'value' ? returns.type : 'void';
    return {
      parameters,
      returns:
        type === 'index'
          ? 'int32'
          : type === 'scalar' || type === 'real'
            ? storageOf(routine, type)
            : type,
    };
  }
  const declared = lapackePrototypes.get(name);
  if (declared === undefined)
    throw new Error('LAPACKE lacks it: its recipe needs `oracle: false` and `verify`');
  const spell = (list: CParameter[]): string =>
    list
      .filter((each) => each.name !== 'work')
      .map(({ type, pointer }) => type + (pointer ? '*' : ''))
      .join(' ');
  if (spell(parameters) !== spell(declared.parameters))
    throw new Error(
      `our arguments are (${spell(parameters)}), LAPACKE's (${spell(declared.parameters)})`,
    );
  return declared;
}

const bound = new Map<string, { call: (...args: unknown[]) => unknown; prototype: Prototype }>();

function bind(routine: RoutineSpec) {
  const { name } = routine;
  if (!bound.has(name)) {
    const prototype = prototypeOf(routine);
    const types = prototype.parameters.map(({ type, pointer }) =>
      pointer || type === 'function' ? 'void *' : C_TYPES[type],
    );
    const viaPointer = blasNames.has(name) && prototype.returns.startsWith('complex');
    const call = !blasNames.has(name)
      ? libraries.lapacke.func(`LAPACKE_${name}`, C_TYPES[prototype.returns], types)
      : libraries.cblas.func(
          `cblas_${name}${viaPointer ? '_sub' : ''}`,
          viaPointer ? 'void' : C_TYPES[prototype.returns],
          viaPointer ? [...types, 'void *'] : types,
        );
    bound.set(name, { call, prototype });
  }
  return bound.get(name)!;
}

const SELECTOR_TYPES = [1, 2, 3].map((count) =>
  koffi.pointer(koffi.proto(`int Selector${count}(${Array(count).fill('void *')})`)),
);

function registerSelector(
  { complex, single }: RoutineSpec,
  { generalized }: SelectorArg,
  choice: string,
) {
  const select = (...pointers: unknown[]): number => {
    const numbers = pointers.flatMap((pointer) => [
      ...koffi.decode(pointer, single ? 'float' : 'double', complex ? 2 : 1),
    ]);
    const [re, im, betaRe = 1, betaIm = 0] = numbers;
    const sign = re * betaRe + im * betaIm;
    const excess = Math.hypot(re, im) - Math.hypot(betaRe, betaIm);
    return Number(
      {
        lhp: sign < 0,
        rhp: sign > 0,
        iuc: excess <= 0,
        ouc: excess > 0,
        predicate: samplePredicate(re),
      }[choice],
    );
  };
  return koffi.register(select, SELECTOR_TYPES[(complex ? 0 : 1) + Number(generalized)]);
}

function callOnce(problem: Problem, rowMajor: boolean, jitter?: Parameters<Rerun>[0]): Outcome {
  const { routine } = problem;
  const { call: foreign, prototype } = bind(routine);
  const Reals = routine.single ? Float32Array : Float64Array;
  const allocate = (Type, length: number) => new Type(length + SPARE_ELEMENTS).subarray(0, length);
  const call = new Call(problem, { form: 'plain', rowMajor, poison: JUNK, allocate });
  const afterwards: (() => void)[] = [];
  const args = publicParameters(routine, 'plain').map((parameter, at) => {
    if (parameter.role === 'order') return rowMajor ? 101 : 102;
    const value = call.args[at];
    const { arg } = parameter;
    if (parameter.role !== 'value') return value;
    if (arg.kind === 'flag')
      return blasNames.has(routine.name)
        ? CBLAS_CODES[arg.name.replace(/[AB]$/, '')][value]
        : `${value}`.charCodeAt(0);
    if (arg.kind === 'int' || arg.kind === 'bool')
      return Number(value) + Number(arg.kind === 'int' && arg.role === 'index');
    if (arg.kind === 'number') {
      if (arg.type === 'real' || !routine.complex) return value;
      const { re = value as number, im = 0 } = value as { re?: number; im?: number };
      return prototype.parameters[at].pointer ? Reals.of(re, im) : { re, im };
    }
    if (arg.kind === 'selector') {
      const callback = registerSelector(routine, arg, problem.get(arg.name));
      afterwards.push(() => koffi.unregister(callback));
      return callback;
    }
    const { data } = call.placed.get(arg.name)!;
    if (arg.type !== 'int') jitter?.(data as Float64Array);
    const shift = (by: number): void =>
      data.forEach((index, cell) => (data[cell] = index >= 0 ? index + by : index));
    if (arg.holds === 'index') shift(1);
    if (arg.holds === 'index' || arg.holds === 'indexOnExit') afterwards.push(() => shift(-1));
    if (arg.holds === 'letter') afterwards.push(() => (data[0] &= 0xff));
    return Buffer.from(data.buffer);
  });
  if (prototype.parameters.length > args.length) args.push(new Float64Array(SPARE_ELEMENTS));
  const pair = new Reals(2);
  const viaPointer = blasNames.has(routine.name) && prototype.returns.startsWith('complex');
  const returned = foreign(...args, ...(viaPointer ? [pair] : []));
  afterwards.forEach((action) => action());
  const arrays = Object.fromEntries(
    [...call.placed].map(([name, placed]) => [name, placed.contents()]),
  );
  const hasResult = routine.returns.kind === 'info' || routine.returns.kind === 'value';
  return {
    result: viaPointer ? { re: pair[0], im: pair[1] } : hasResult ? returned : undefined,
    arrays,
  };
}

export function callOracle(problem: Problem, rowMajor: boolean): Judgement {
  const outcome = callOnce(problem, rowMajor);
  // A recipe may have changed the flags for this call alone.
  const asNow = Object.create(problem, { scalars: { value: { ...problem.scalars } } }) as Problem;
  return {
    ...outcome,
    sensitivity: new Sensitivity((jitter) => callOnce(asNow, rowMajor, jitter)),
  };
}
