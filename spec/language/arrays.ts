// Builders of array arguments.
import type { ArrayArg, ElementType, Expr, Part, WorkArg } from './types';

/** Where flags decide, say when the array is read and when it is written. */
export type Intent = 'in' | 'out' | 'inout' | { read: Expr; written: Expr };

export type ArrayOptions = Partial<
  Omit<ArrayArg, 'kind' | 'name' | 'doc' | 'storage' | 'rows' | 'cols' | 'read' | 'written'>
>;

function array(
  storage: ArrayArg['storage'],
  name: string,
  rows: Expr,
  cols: Expr,
  intent: Intent,
  doc: string,
  options?: ArrayOptions,
): ArrayArg {
  const access =
    typeof intent === 'string'
      ? { read: `${intent !== 'out'}`, written: `${intent !== 'in'}` }
      : intent;
  const type = options?.holds ? 'int' : 'scalar';
  return { kind: 'array', storage, name, doc, type, rows, cols, ...access, ...options };
}

/** A length below 0, such as 'N - 1' for N = 0, counts as 0. */
export function vector(
  name: string,
  length: Expr,
  intent: Intent,
  doc: string,
  options?: ArrayOptions,
): ArrayArg {
  return array('vector', name, length, 1, intent, doc, options);
}

/** A vector of real numbers, even in a complex routine. */
export function reals(
  name: string,
  length: Expr,
  intent: Intent,
  doc: string,
  options?: ArrayOptions,
): ArrayArg {
  return vector(name, length, intent, doc, { type: 'real', ...options });
}

/** A vector of zero-based indices. One that is read needs a `check`. */
export function indices(
  name: string,
  length: Expr,
  intent: Intent,
  doc: string,
  options?: ArrayOptions,
): ArrayArg {
  return vector(name, length, intent, doc, { holds: 'index', ...options });
}

/** A one-element array. */
export function single(
  name: string,
  type: ElementType,
  intent: Intent,
  doc: string,
  options?: ArrayOptions,
): ArrayArg {
  return array('single', name, 1, 1, intent, doc, { type, ...options });
}

export function matrix(
  name: string,
  rows: Expr,
  cols: Expr,
  intent: Intent,
  doc: string,
  options?: ArrayOptions,
): ArrayArg {
  return array('matrix', name, rows, cols, intent, doc, options);
}

export const UPPER: Part = { below: 0 };
export const LOWER: Part = { above: 0 };
export const HESSENBERG: Part = { below: 1 };

/** The triangle that a flag names, without the diagonal if the flag `unit` is 'U'. */
export function triangle(flag = 'uplo', unit?: string): Part {
  const edge = unit === undefined ? 0 : `(${unit} == 'U' ? -1 : 0)`;
  return { below: `${flag} == 'U' ? ${edge} : ALL`, above: `${flag} == 'L' ? ${edge} : ALL` };
}

export interface BandShape {
  rows: Expr;
  cols: Expr;
  /** How many diagonals lie below and above the main one. */
  below: Expr;
  above: Expr;
  /** Rows of the array above the band, which the routine fills. */
  fill?: Expr;
  cblas?: boolean;
}

export function band(
  name: string,
  shape: BandShape,
  intent: Intent,
  doc: string,
  options?: ArrayOptions,
): ArrayArg {
  const { rows, cols, below, above, fill = 0, cblas = false } = shape;
  const sum = (...terms: Expr[]): string =>
    terms
      .filter((term) => term !== 0)
      .map((term) => (/\?/.test(`${term}`) ? `(${term})` : term))
      .join(' + ') || '0';
  return matrix(name, sum(fill, below, above, 1), cols, intent, doc, {
    band: { matrixRows: rows, diagonalRow: sum(fill, above), fillRows: fill, cblas },
    ...options,
  });
}

/** The band of `width` diagonals beside the main one, in the triangle that the flag `uplo` names. */
export function triangularBand(
  name: string,
  order: Expr,
  width: Expr,
  intent: Intent,
  doc: string,
  options?: ArrayOptions & { cblas?: boolean },
): ArrayArg {
  const { cblas = false, ...rest } = options ?? {};
  return matrix(name, `${width} + 1`, order, intent, doc, {
    band: { matrixRows: order, diagonalRow: `uplo == 'U' ? ${width} : 0`, fillRows: 0, cblas },
    ...rest,
  });
}

function factor(order: Expr): string {
  return /^\w+$/.test(`${order}`) ? `${order}` : `(${order})`;
}

export function packed(
  name: string,
  order: Expr,
  intent: Intent,
  doc: string,
  options?: ArrayOptions,
): ArrayArg {
  const n = factor(order);
  return array('packed', name, `${n} * (${n} + 1) / 2`, 1, intent, doc, {
    uplo: 'uplo',
    ...options,
  });
}

/** Rectangular full packed storage, in the form that the flag `transr` names. */
export function rfp(
  name: string,
  order: Expr,
  intent: Intent,
  doc: string,
  options?: ArrayOptions,
): ArrayArg {
  const n = factor(order);
  const long = `${n} + 1 - ${n} % 2`;
  const short = `ceil(${n} / 2)`;
  return array(
    'rfp',
    name,
    `transr == 'N' ? ${long} : ${short}`,
    `transr == 'N' ? ${short} : ${long}`,
    intent,
    doc,
    options,
  );
}

/** A work array of a known length. */
export function work(
  name: string,
  type: ElementType,
  min: Expr,
  options?: Partial<Pick<WorkArg, 'withLength' | 'queried'>>,
): WorkArg {
  return { kind: 'work', name, type, min, withLength: false, queried: false, ...options };
}

/** A work array followed by its length, which LAPACK is asked for. */
export function queriedWork(name: string, type: ElementType, min: Expr): WorkArg {
  return work(name, type, min, { withLength: true, queried: true });
}
