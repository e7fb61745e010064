// Small pieces of JavaScript that the emitters share.
import fs from 'node:fs';
import path from 'node:path';
import type { ArrayArg, Expr, RoutineSpec } from '../../spec/language';
import { rename, toJavaScript } from '../../spec/language/expressions';
import { arraysOf, storageOf } from '../../spec/language/signatures';

export const root = path.resolve(__dirname, '../..');

export const BANNER = '// Generated from spec/. Do not edit.';

/** Leaves an unchanged file alone, so that the native build does not redo it. */
export function writeFile(file: string, lines: string[]): void {
  const target = path.join(root, file);
  const text = `${lines.join('\n')}\n`;
  if (fs.existsSync(target) && fs.readFileSync(target, 'utf8') === text) return;
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, text);
}

export const quote = (text: string): string => JSON.stringify(text);

/** An expression as an operand. Arrays in it are spelled by `spellArray`. */
export function code(
  expr: Expr,
  routine?: RoutineSpec,
  spellArray?: (arg: ArrayArg) => string,
): string {
  const text = rename(toJavaScript(expr), (name) => {
    const array = routine && arraysOf(routine).find((arg) => arg.name === name);
    return array && spellArray ? spellArray(array) : name;
  });
  return /^\w+$/.test(text) ? text : `(${text})`;
}

/** The statement, made only if the condition (already code) holds. */
export function when(condition: string | undefined, statement: string): string {
  if (condition === undefined || condition === 'true') return statement;
  return condition === 'false' ? '' : `if (${condition}) ${statement}`;
}

export function both(...conditions: (Expr | undefined)[]): string {
  const parts = conditions.flatMap((condition) =>
    condition === undefined || condition === 'true' ? [] : code(condition),
  );
  return parts.includes('false') ? 'false' : parts.join(' && ') || 'true';
}

/** The numbers in one element. */
export function partsOf(routine: RoutineSpec, arg: ArrayArg): 1 | 2 {
  return storageOf(routine, arg.type).startsWith('complex') ? 2 : 1;
}

export function isTwoDimensional(arg: ArrayArg): boolean {
  return arg.storage === 'matrix' || arg.storage === 'rfp';
}

/** The variables that locate an array inside the shared body of a wrapper. */
export function locators(arg: ArrayArg): string[] {
  const { name } = arg;
  return arg.storage === 'matrix'
    ? [name, `${name}$1`, `${name}$2`, `${name}$o`]
    : [name, `${name}$1`, `${name}$o`];
}

export function listInWords(items: string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} or ${items.at(-1)}`;
}
