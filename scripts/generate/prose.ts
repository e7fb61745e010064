// The words for an argument, shared by editor hover and the reference pages.
import type { ArrayArg, Expr, FlagArg, RoutineSpec } from '../../spec/language';
import { rename } from '../../spec/language/expressions';
import { mustBeFinite, arraysOf, type PublicParameter } from '../../spec/language/signatures';
import { listInWords } from './code';

/** An expression with the entry's private names spelled out, where they are plain arithmetic. */
function readable(routine: RoutineSpec, expr: Expr): string {
  const expanded = rename(expr, (name) => {
    const derived = routine.derive?.[name];
    if (derived === undefined) return name;
    return name === expr || /^\w+(\([^()]*\))?$/.test(`${derived}`)
      ? readable(routine, derived)
      : `(${readable(routine, derived)})`;
  });
  return expanded.replace(
    /\bis\((\w+), '(\w+)'\)/g,
    (_, flag: string, letters: string) =>
      `${flag} in [${[...letters].map((letter) => `'${letter}'`).join(', ')}]`,
  );
}

function formula(routine: RoutineSpec, expr: Expr): string {
  return typeof expr === 'number' ? `${expr}` : `\`${readable(routine, expr)}\``;
}

function choicesOf({ choices, aliases = {} }: FlagArg): string {
  const described = Object.entries(choices).map(([letter, meaning]) => {
    const word = Object.keys(aliases).find(
      (alias) => alias.length > 1 && aliases[alias] === letter,
    );
    return `\`'${word ?? letter}'\`${meaning === '' ? '' : ` (${meaning})`}`;
  });
  return listInWords(described);
}

function shapeOf(routine: RoutineSpec, arg: ArrayArg): string {
  const [rows, cols] = [formula(routine, arg.rows), formula(routine, arg.cols)];
  const shapes = {
    single: 'One element',
    vector: `Length ${rows}`,
    packed: `Packed storage, length ${rows}`,
    rfp: 'Rectangular full packed (RFP) storage, n(n + 1)/2 elements for a matrix of order n',
    matrix: `${arg.band ? 'Band storage, ' : ''}${rows} by ${cols}`,
  };
  const intents: Record<string, string> = {
    truefalse: 'input',
    falsetrue: 'output',
    truetrue: 'input and output',
  };
  return `${shapes[arg.storage]}; ${intents[`${arg.read}${arg.written}`] ?? 'input or output, depending on the other arguments'}.`;
}

function detailOf(
  routine: RoutineSpec,
  arg: Extract<PublicParameter, { role: 'value' }>['arg'],
): string {
  if (arg.kind === 'flag') return `One of ${choicesOf(arg)}.`;
  if (arg.kind === 'array') return shapeOf(routine, arg);
  if (arg.kind === 'selector' || arg.kind === 'bool') return '';
  const [min, max] = [arg.min, arg.max].map((limit) =>
    limit === undefined ? undefined : formula(routine, limit),
  );
  const range =
    min && max
      ? `From ${min} to ${max}.`
      : max
        ? `At most ${max}.`
        : min && arg.min !== 0
          ? `At least ${min}.`
          : '';
  return arg.kind === 'int' && arg.role === 'index' ? `Counted from 0. ${range}` : range;
}

export function sentence(text: string): string {
  // A name or a formula at the start keeps its case.
  const capitalised = /^([a-z]+[ -][a-zA-Z0-9]|[a-z]{4,}\b(?![[(]))/.test(text)
    ? text[0].toUpperCase() + text.slice(1)
    : text;
  return /[.?]$/.test(text) ? capitalised : `${capitalised}.`;
}

export function describeParameter(routine: RoutineSpec, parameter: PublicParameter): string {
  if (parameter.role === 'order') return "`'row-major'` or `'column-major'`.";
  if (parameter.role === 'value') {
    const { arg } = parameter;
    const nullable =
      arg.kind === 'array' || arg.kind === 'selector' ? '; otherwise it may be null' : '';
    const used =
      arg.used === undefined ? '' : `Used only when ${formula(routine, arg.used)}${nullable}.`;
    return [sentence(arg.doc), detailOf(routine, arg), used].filter(Boolean).join(' ').trim();
  }
  const { name, band } = parameter.arg;
  return {
    ld: band?.cblas
      ? `Leading dimension of ${name}: at least its number of diagonals.`
      : `Leading dimension of ${name}: at least its number of rows in column-major order, or of columns in row-major order.`,
    stride: `Step between elements of ${name}.`,
    stride1: `Step between rows of ${name}.`,
    stride2: `Step between columns of ${name}.`,
    offset: `Index of the first element of ${name}.`,
  }[parameter.role];
}

export function describeResult({ returns }: RoutineSpec): string {
  if (returns.kind === 'array') return `The array ${returns.name}.`;
  if (returns.kind === 'nothing') return 'Nothing.';
  return returns.kind === 'info'
    ? `LAPACK's status code, info: ${returns.doc}.`
    : sentence(returns.doc);
}

/** The summary, and the rules that no single argument shows. */
export function describeRoutineInWords(routine: RoutineSpec): string {
  const finite = arraysOf(routine).some((arg) => mustBeFinite(routine, arg))
    ? ['It throws if the input holds NaN or Infinity.']
    : [];
  return [
    sentence(routine.summary),
    ...(routine.requires ?? []).map(([, rule]) => `Note that ${rule}.`),
    ...finite,
  ].join(' ');
}
