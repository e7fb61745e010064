// What expressions may use, besides the routine's arguments and the functions of src/routines/checks.
import type { Expr } from './types';

/** More diagonals than any matrix has. */
export const ALL = 2 ** 31 - 1;

export const MATH_FUNCTIONS = [
  'min',
  'max',
  'abs',
  'floor',
  'ceil',
  'log2',
  'sqrt',
  'fround',
] as const;

const KEYWORDS = new Set(['true', 'false', 'undefined', 'Infinity']);
const STRING_OR_NAME = /'[^']*'|(?<![\w.$])[A-Za-z_]\w*/g;

/** Replaces each name in an expression. */
export function rename(expr: Expr, replace: (name: string) => string): string {
  return `${expr}`.replace(STRING_OR_NAME, (token) =>
    token[0] === "'" || KEYWORDS.has(token) ? token : replace(token),
  );
}

/** Plain JavaScript: `is(job, 'AS')`, for "job is A or S", is spelled out. */
export function toJavaScript(expr: Expr): string {
  const spelled = `${expr}`.replace(
    /\bis\((\w+), '(\w+)'\)/g,
    (_, flag: string, letters: string) => {
      return `(${[...letters].map((letter) => `${flag} == '${letter}'`).join(' || ')})`;
    },
  );
  return rename(spelled, (name) => {
    if (name === 'ALL') return `${ALL}`;
    return (MATH_FUNCTIONS as readonly string[]).includes(name) ? `Math.${name}` : name;
  });
}

/** The arguments, derived values and check functions that expressions name. */
export function namesIn(...exprs: (Expr | undefined)[]): string[] {
  const names = new Set<string>();
  for (const expr of exprs) rename(toJavaScript(expr ?? 0), (name) => (names.add(name), name));
  names.delete('Math');
  return [...names];
}
