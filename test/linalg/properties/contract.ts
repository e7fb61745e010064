// The form in which a function's defining properties are written down, and how they are checked.
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { dense, fromDense, isComplex, type Matrices } from '../support';
import { column, Judge, scalar } from './judge';

/** Each part of a result by its name; a result with only one is `value`. */
export type Outputs = Record<string, Dense>;
export type Properties = Record<string, (outputs: Outputs) => boolean>;

export interface Problem {
  args: unknown[];
  /** For a factorization: its methods are outputs too, and `solve` gets this. */
  rightHandSide?: Dense;
  properties: Properties;
  /** Outputs that could pass for the right ones. What they leave out stays as it was. */
  impostors?: Record<string, (outputs: Outputs) => Outputs>;
}

/** Problems around an order, between them using every option. */
export type Contract = (setting: Setting) => Problem[];

export class Setting extends Judge {
  constructor(
    readonly m: Matrices,
    readonly n: number,
  ) {
    super(n + 1, m.epsilon);
  }

  get isComplex(): boolean {
    return isComplex(this.m.dtype);
  }

  /** Square, tall and wide, and one that lacks rank. */
  rectangles(): { a: Dense; rank: number }[] {
    const { m, n } = this;
    const factor = (rows: number, rank: number) => {
      const square = m.wellConditioned(rows);
      return Dense.of(rows, rank, (i, j) => square.pair(i, j));
    };
    return [
      { a: m.wellConditioned(n), rank: n },
      { a: factor(n + 2, n), rank: n },
      { a: factor(n + 2, n).transposed(), rank: n },
      { a: factor(n + 1, n).times(factor(n + 2, n).transposed()), rank: n },
    ];
  }

  /** Makes every Dense an NDArray, in options too. */
  converted(value): unknown {
    if (value instanceof Dense) return this.m.input(value);
    if (value?.constructor !== Object) return value;
    return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, this.converted(v)]));
  }

  vector(values: Dense): la.NDArray {
    return la.array(fromDense(values, this.m.dtype), { shape: [values.rows] });
  }

  /** Calls the function. */
  outputs(name: string, { args, rightHandSide }: Problem): Outputs {
    const result = la[name](...args.map((each) => this.converted(each)));
    return outputsOf(result, this.converted(rightHandSide));
  }

  /** A result that has passed its own checks, and so can vouch for another. */
  certified(name: string, problem: Problem): Outputs {
    const outputs = this.outputs(name, problem);
    const broken = violations(problem, outputs);
    if (broken.length > 0) throw new Error(`${name} does not have the property: ${broken}`);
    return outputs;
  }
}

function asDense(value): Dense | undefined {
  if (value instanceof la.NDArray) return dense(value);
  if (value instanceof Int32Array) return column([...value]);
  if (typeof value === 'number') return scalar(value);
  return 're' in value ? scalar([value.re, value.im]) : undefined;
}

/** Everything that a result has, its getters and methods included. */
export function outputsOf(result, rightHandSide?: unknown): Outputs {
  const value = asDense(result);
  if (value) return { value };
  const outputs: Outputs = {};
  for (let owner = result; Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner))
    for (const name of Object.getOwnPropertyNames(owner)) {
      const part = result[name];
      if (typeof part !== 'function') outputs[name] = asDense(part)!;
      else if (rightHandSide && name === 'slogdet') Object.assign(outputs, outputsOf(part()));
      // What update and downdate give is another factorization, and has tests of its own.
      else if (rightHandSide && 'async' in part && !name.endsWith('date'))
        outputs[name] = asDense(part.length > 0 ? part(rightHandSide) : part())!;
    }
  return outputs;
}

export const violations = ({ properties }: Problem, outputs: Outputs) =>
  Object.keys(properties).filter((name) => !properties[name](outputs));
