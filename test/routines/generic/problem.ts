// One valid input to one routine, drawn from its entry and recipe. Values appear on first use.
import type { ArrayArg, Expr, IntArg, NumberArg, RoutineSpec } from '../../../spec/language';
import { rename, toJavaScript } from '../../../spec/language/expressions';
import { readCells, touchedCells, type Cells } from '../../../spec/language/regions';
import { arraysOf, storageOf } from '../../../spec/language/signatures';
import { Values } from '../../../src/routines/values';
import type { Random } from '../../support/random';
import { callPlainly, type Outcome } from './call';
import { Dense } from './dense';
import { checkFunctions, routines } from './library';
import { recipeFor } from './recipe';
import { PROFILES, type ProfileName } from './sizes';

/** Thrown when the values drawn so far admit no valid problem. */
export const DISCARDED = Symbol('discarded');

const compiled = new Map<Expr, (lookUp: (name: string) => unknown) => unknown>();
const REGIONS = ['lhp', 'rhp', 'iuc', 'ouc', 'predicate'];

export class Problem {
  private readonly arrays = new Map<string, Dense>();

  /** @param scalars values that are already settled */
  constructor(
    readonly routine: RoutineSpec,
    readonly random: Random,
    readonly profile: ProfileName,
    readonly scalars: Record<string, unknown> = {},
  ) {}

  get epsilon(): number {
    return this.routine.single ? 2 ** -23 : 2 ** -52;
  }

  /** The value of an expression, such as 'N' or "min(M, N)". A complex scalar is { re, im }. */
  get<T = number>(expr: Expr): T {
    if (!compiled.has(expr)) {
      const body = rename(toJavaScript(expr), (name) =>
        name === 'Math' ? name : `lookUp('${name}')`,
      );
      compiled.set(expr, new Function('lookUp', `return ${body};`) as never);
    }
    return compiled.get(expr)?.((name) => this.lookUp(name)) as T;
  }

  holds(condition: Expr | undefined): boolean {
    return condition === undefined || Boolean(this.get(condition));
  }

  discard(): never {
    throw DISCARDED;
  }

  /** The contents of an array argument, which a recipe may change. */
  array(name: string): Dense {
    if (!this.arrays.has(name)) this.arrays.set(name, this.randomArray(this.arg(name) as ArrayArg));
    return this.arrays.get(name) as Dense;
  }

  /** Copies in as much of `source` as fits. */
  load(name: string, source: Dense): void {
    const target = this.array(name);
    target.fill((i, j) =>
      i < source.rows && j < source.cols ? source.pair(i, j) : target.pair(i, j),
    );
  }

  /**
   * Runs another routine to get meaningful input. It shares this problem's scalars of the same name.
   * @param stem its name without the precision, such as 'getrf'
   * @param options.scalars its other scalars, as expressions of this problem's
   * @param options.give its input arrays; others are drawn by its own recipe
   * @param options.take which of its outputs each of this problem's arrays receives
   */
  from(
    stem: string,
    options: {
      scalars?: Record<string, Expr>;
      give?: Record<string, Dense>;
      take?: Record<string, string>;
    },
  ): Outcome {
    const other = routines.get(this.routine.precision + stem) ?? routines.get(stem);
    if (other === undefined) throw new Error(`no routine ${stem} in this precision`);
    const shared = other.args.filter(
      ({ name, kind }) =>
        kind !== 'array' &&
        kind !== 'work' &&
        this.routine.args.some((own) => own.name === name && own.kind === kind),
    );
    const expressions = {
      ...Object.fromEntries(shared.map(({ name }) => [name, name])),
      ...options.scalars,
    };
    const scalars = Object.fromEntries(
      Object.entries(expressions).map(([name, expr]) => [name, this.get(expr)]),
    );
    const problem = new Problem(other, this.random, this.profile, scalars).complete();
    for (const [name, source] of Object.entries(options.give ?? {})) problem.load(name, source);
    const outcome = callPlainly(problem);
    for (const [own, theirs] of Object.entries(options.take ?? {}))
      this.load(own, outcome.arrays[theirs]);
    return outcome;
  }

  /** Draws whatever is still open, or throws DISCARDED. */
  complete(): this {
    const { args, requires = [] } = this.routine;
    const isOnScalars = (condition: Expr): boolean =>
      !/\.at\(|\w\(\w/.test(`${condition}`.replace(/\b(is|min|max|abs|floor|ceil)\(/g, '('));
    for (const arg of args)
      if (
        arg.kind !== 'array' &&
        arg.kind !== 'work' &&
        arg.kind !== 'fixed' &&
        !('only' in arg && arg.only === 'plain')
      )
        this.get(arg.name);
    const meets = (early: boolean): boolean =>
      requires.every(([condition]) => (early && !isOnScalars(condition)) || this.holds(condition));
    if (!meets(true)) this.discard();
    recipeFor(this.routine.name).prepare?.(this);
    if (!meets(false)) this.discard();
    for (const arg of arraysOf(this.routine)) {
      const dense = this.array(arg.name);
      const storage = storageOf(this.routine, arg.type);
      if (!storage.startsWith('complex')) dense.im.fill(0);
      if (storage === 'float32' || storage === 'complex64')
        for (const part of [dense.re, dense.im]) part.set(Float32Array.from(part));
    }
    return this;
  }

  /** Whether the call touches, or reads, cell (i, j) of an array. */
  cellTest(arg: ArrayArg, which: 'touched' | 'read'): (i: number, j: number) => boolean {
    const inside = (cells: Cells & { firstRow?: Expr }): ((i: number, j: number) => boolean) => {
      const [rows, cols, low, high, top] = [
        cells.rows,
        cells.cols,
        cells.low,
        cells.high,
        cells.firstRow ?? 0,
      ].map((expr) => this.get(expr));
      const skew = arg.band ? 1 : -1;
      return (i, j) =>
        i >= top && i < rows && j < cols && i + skew * j >= low && i + skew * j <= high;
    };
    if (!this.holds(arg.used)) return () => false;
    const touched = inside(touchedCells(arg));
    const read = inside(readCells(arg));
    return which === 'touched' ? touched : (i, j) => touched(i, j) && read(i, j);
  }

  toString(): string {
    const scalars = Object.entries(this.scalars).map(
      ([name, value]) => `${name}=${typeof value === 'object' ? JSON.stringify(value) : value}`,
    );
    return `${this.routine.name}(${scalars.join(' ')})`;
  }

  private arg(name: string) {
    return this.routine.args.find((arg) => arg.name === name);
  }

  private lookUp(name: string): unknown {
    if (name in this.scalars) return this.scalars[name];
    const arg = this.arg(name);
    if (arg === undefined)
      return name in checkFunctions
        ? checkFunctions[name]
        : this.get(this.routine.derive?.[name] ?? `[].${name}.isUnknown`);
    if (arg.kind === 'array') {
      const { re, rows } = this.array(name);
      return new Values(this.routine.name, name, re, this.holds(arg.used) ? rows : 0, 1, 0, rows);
    }
    const chosen = recipeFor(this.routine.name).scalars?.[name];
    if ('only' in arg && arg.only === 'plain') return this.get(arg.otherwise ?? 0);
    let value: unknown;
    if (chosen !== undefined)
      value = typeof chosen === 'function' ? chosen(this) : this.get(chosen);
    else if (arg.kind === 'flag') value = this.random.pick(Object.keys(arg.choices));
    else if (arg.kind === 'bool') value = this.random.chance(0.5);
    else if (arg.kind === 'selector') value = this.random.pick(REGIONS);
    else if (arg.kind === 'int') value = this.randomInteger(arg);
    else if (arg.kind === 'number') value = this.randomNumber(arg);
    if (arg.kind === 'number' && this.routine.single && typeof value === 'number')
      value = Math.fround(value);
    return (this.scalars[name] = value);
  }

  private randomInteger({ name, role, min, max, used }: IntArg): number {
    if (!this.holds(used)) return 0;
    const least = this.get(min ?? (role === 'size' ? 0 : -2));
    const most = this.get(max ?? 'Infinity');
    if (most < least) this.discard();
    if (role === 'size')
      return Math.max(least, Math.min(most, PROFILES[this.profile](name, most, this.random)));
    const top = most > 1e6 ? least + 6 : most;
    // Ranges such as ilo..ihi are mostly given whole.
    if (this.random.chance(this.profile === 'blocked' ? 0.9 : 0.4))
      return /hi|u$|2$/i.test(name) ? top : least;
    return this.random.integer(least, top);
  }

  private randomNumber({ type, min, max, used }: NumberArg): unknown {
    const round = this.routine.single ? Math.fround : Number;
    if (!this.holds(used)) return 0;
    if (min !== undefined || max !== undefined) {
      const least = min === undefined ? this.get(max ?? 0) - 1 : this.get(min);
      return least + this.random.next() * (max === undefined ? 1 : this.get(max) - least);
    }
    const special = this.random.chance(0.15);
    const re = special ? this.random.pick([0, 1]) : round(this.random.signed());
    return type === 'scalar' && this.routine.complex
      ? { re, im: special ? 0 : round(this.random.signed()) }
      : re;
  }

  /** Random, with a dominant positive diagonal unless the routine is there to pivot a general matrix. */
  private randomArray(arg: ArrayArg): Dense {
    const [rows, cols] = [arg.rows, arg.cols].map((expr) => Math.max(0, this.get(expr)));
    const dense = new Dense(rows, cols);
    if (arg.type === 'int')
      return arg.holds === 'logical'
        ? dense.fill(() => this.random.integer(0, 1))
        : dense.fill((i) => i);
    for (const part of [dense.re, dense.im])
      for (let at = 0; at < part.length; at++) part[at] = this.random.signed();
    const general = arg.storage === 'matrix' && !arg.part && !arg.band && arg.written !== 'false';
    if (general || recipeFor(this.routine.name).indefinite?.includes(arg.name)) return dense;
    const order =
      arg.storage === 'packed'
        ? Math.floor(Math.sqrt(2 * rows))
        : Math.max(rows, arg.band ? 2 * rows : cols);
    const dominant = (i: number, j: number): void =>
      dense.set(i, j, 1.5 * order * (1 + this.random.next()));
    if (arg.storage === 'packed') {
      const upper = this.get<string>(arg.uplo ?? '') === 'U';
      for (let j = 0; j < order; j++)
        dominant(upper ? (j * (j + 3)) / 2 : (j * (2 * order - j + 1)) / 2, 0);
    } else if (arg.band) {
      for (let j = 0; j < cols; j++) dominant(this.get(arg.band.diagonalRow), j);
    } else if (arg.storage === 'matrix') {
      for (let j = 0; j < Math.min(rows, cols); j++) dominant(j, j);
    }
    return dense;
  }
}
