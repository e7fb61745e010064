// A problem as the arguments of one public call.
import { arraysOf, publicParameters } from '../../../spec/language/signatures';
import type { Dense } from './dense';
import { exported } from './library';
import { Placed, type Layout } from './placement';
import type { Problem } from './problem';

export interface Outcome {
  /** Info or the function's value; undefined if the routine returns an array. */
  result;
  arrays: Record<string, Dense>;
}

/** Selects by the sign of the real part of alpha, so a conjugate pair stays together. */
export function samplePredicate(first): boolean {
  return (first.re ?? first) > 0.1;
}

export class Call {
  readonly placed: Map<string, Placed>;
  readonly args: unknown[];

  constructor(
    readonly problem: Problem,
    readonly layout: Layout,
  ) {
    const { routine, random } = problem;
    this.placed = new Map(
      arraysOf(routine).map((arg, slot) => [arg.name, new Placed(problem, arg, layout, slot)]),
    );
    this.args = publicParameters(routine, layout.form).map((parameter) => {
      if (parameter.role === 'order') return layout.rowMajor ? 'row-major' : 'column-major';
      const { arg, role } = parameter;
      if (arg.kind === 'array') {
        const { data, offset, geometry } = this.placed.get(arg.name) as Placed;
        const value = problem.holds(arg.used) ? data : null;
        return { value, offset, ...geometry, stride: geometry.stride1 }[role];
      }
      const value = problem.get<unknown>(arg.name);
      if (arg.kind === 'selector')
        return !problem.holds(arg.used) ? null : value === 'predicate' ? samplePredicate : value;
      if (arg.kind !== 'flag' || !layout.loose) return value;
      const aliases = Object.keys(arg.aliases ?? {}).filter(
        (alias) => arg.aliases?.[alias] === value,
      );
      return random.pick([`${value}`.toLowerCase(), ...aliases]);
    });
  }

  get function() {
    const plain = exported[this.problem.routine.name];
    return this.layout.form === 'plain' ? plain : plain.ndarray;
  }

  /** Gathers the outputs, and proves that nothing else changed. */
  outcome(returned): Outcome {
    const { routine } = this.problem;
    for (const placed of this.placed.values()) {
      if (placed.arg.allocated && this.layout.form === 'plain') placed.data.set(returned);
      else if (
        routine.returns.kind === 'array' &&
        routine.returns.name === placed.arg.name &&
        returned !== placed.data
      )
        throw new Error(`it did not return ${placed.arg.name}`);
      placed.assertUnchanged(this.problem.holds(placed.arg.written));
    }
    const arrays = Object.fromEntries(
      [...this.placed].map(([name, placed]) => [name, placed.contents()]),
    );
    return { result: routine.returns.kind === 'array' ? undefined : returned, arrays };
  }
}

/** The plain form of a routine such as laswp differs by more than layout, and has its own tests. */
export function formsAgree({ routine }: Problem): boolean {
  return !routine.args.some((arg) => 'only' in arg);
}

/** For recipes. Cells that the routine leaves alone hold zero, or JUNK in an integer array. */
export function callPlainly(problem: Problem): Outcome {
  const call = new Call(problem, {
    form: formsAgree(problem) ? 'plain' : 'ndarray',
    rowMajor: false,
    poison: 0,
  });
  return call.outcome(call.function(...call.args));
}
