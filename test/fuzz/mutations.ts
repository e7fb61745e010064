// Ways to spoil a valid call. Each changes the call in place and says what it did.
import { publicParameters } from '../../spec/language/signatures';
import type { Call } from '../routines/generic/call';
import type { Data } from '../routines/generic/placement';
import type { Random } from '../support/random';
import { extremeScale, extremeValue } from './extremes';

type Mutation = (call: Call, random: Random) => string | undefined;

const HUGE_INTEGERS = [
  2 ** 31 - 1,
  2 ** 31,
  -(2 ** 31),
  2 ** 32 + 1,
  2 ** 53,
  -(2 ** 53) + 1,
  46341,
];
const WRONG_TYPES = [null, undefined, 'x', '', {}, [], 1n, true, 0.5, NaN, Infinity, () => 0];

function hostileInteger(random: Random, near: number): number {
  if (random.chance(0.15)) return random.pick(HUGE_INTEGERS);
  return random.pick([0, 1, -1, 2, near + 1, near - 1, -near, ~near, 2 * near, near + 7]);
}

/** Makes a mutation of one of the arrays that hold integers, or of one that does not. */
function ofContents(
  integers: boolean,
  change: (data: Data, random: Random, single: boolean) => string,
): Mutation {
  return ({ placed, problem }, random) => {
    const candidates = [...placed.values()].filter(
      ({ arg, data }) =>
        (arg.type === 'int') === integers && data.length > 0 && problem.holds(arg.read),
    );
    if (candidates.length === 0) return undefined;
    const chosen = random.chance(0.25) ? candidates : [random.pick(candidates)];
    return chosen
      .map(({ arg, data }) => `${arg.name} ${change(data, random, data instanceof Float32Array)}`)
      .join(', ');
  };
}

/** Makes a mutation of one of the arguments that `accepts` picks. */
function ofArgument(
  accepts: (value: unknown, role: string, kind: string) => boolean,
  change: (value, random: Random, call: Call) => unknown,
): Mutation {
  return (call, random) => {
    const candidates = publicParameters(call.problem.routine, call.layout.form)
      .map((parameter, at) => ({ ...parameter, at }))
      .filter((each) => accepts(call.args[each.at], each.role, 'arg' in each ? each.arg.kind : ''));
    if (candidates.length === 0) return undefined;
    const { name, at } = random.pick(candidates);
    const value = (call.args[at] = change(call.args[at], random, call));
    return `${name}=${ArrayBuffer.isView(value) ? `<${value.byteLength} bytes>` : String(value)}`;
  };
}

const anyIndex = (data: Data, random: Random) => random.integer(0, data.length - 1);

const oneExtreme = ofContents(false, (data, random, single) => {
  const at = anyIndex(data, random);
  data[at] = extremeValue(random, single);
  return `[${at}]=${data[at]}`;
});

const manyExtremes = ofContents(false, (data, random, single) => {
  const share = random.pick([0.1, 0.5, 1]);
  const finite = random.chance(0.7);
  for (let at = 0; at < data.length; at++) {
    if (!random.chance(share)) continue;
    data[at] = finite
      ? extremeScale(random, single) * random.signed()
      : extremeValue(random, single);
  }
  return `mixed with ${finite ? 'finite' : 'any'} extremes`;
});

const rescaled = ofContents(false, (data, random, single) => {
  const scale = extremeScale(random, single);
  const largest = (data as Float64Array).reduce((most, x) => Math.max(most, Math.abs(x) || 0), 0);
  for (let at = 0; at < data.length; at++) data[at] = (data[at] / (largest || 1)) * scale;
  return `scaled to ${scale}`;
});

const constant = ofContents(false, (data, random, single) => {
  data.fill(random.chance(0.5) ? random.pick([0, 1]) : extremeValue(random, single));
  return `all ${data[0]}`;
});

const sparse = ofContents(false, (data, random) => {
  for (let at = 0; at < data.length; at++) data[at] = random.pick([0, 0, 0, 1, -1, data[at]]);
  return 'mostly 0 and 1';
});

const badIndices = ofContents(true, (data, random) => {
  for (let count = random.pick([1, 1, 2, data.length]); count > 0; count--) {
    const near = random.pick([data.length, data[anyIndex(data, random)]]);
    data[anyIndex(data, random)] = hostileInteger(random, near);
  }
  return `=[${data.subarray(0, 20)}]`;
});

const isArray = (value: unknown) => ArrayBuffer.isView(value);

const badInteger = ofArgument(
  (_, role, kind) => role === 'value' && kind === 'int',
  (value, random) => hostileInteger(random, Number(value)),
);

const badLayout = ofArgument(
  (_, role) => role !== 'value' && role !== 'order',
  (value, random) => hostileInteger(random, Number(value)),
);

const badNumber = ofArgument(
  (_, role, kind) => role === 'value' && kind === 'number',
  (_, random, call) => extremeValue(random, call.problem.routine.single),
);

const otherFlag = ofArgument(
  (value) => typeof value === 'string',
  (value, random) =>
    random.pick(/major$/.test(value) ? ['row-major', 'column-major'] : [...'ULNTCVAISEBOFR1']),
);

const wrongType = ofArgument(
  () => true,
  (_, random) => random.pick([...WRONG_TYPES, new Uint8Array(64), new Float32Array(3)]),
);

const overlap = ofArgument(isArray, (value, random, { args }) =>
  random.pick(args.filter((other) => other?.constructor === value.constructor)),
);

const lostMemory = ofArgument(isArray, (value, random) => {
  if (value.length === 0) return value;
  if (random.chance(0.7)) return value.subarray(random.integer(0, value.length));
  const copy = value.slice();
  structuredClone(copy.buffer, { transfer: [copy.buffer] });
  return copy;
});

/** Changes of contents are listed twice: those are the calls that reach the backend. */
const CONTENTS = [oneExtreme, manyExtremes, rescaled, constant, sparse, badIndices, badNumber];
const ARGUMENTS = [badInteger, badInteger, badLayout, otherFlag, wrongType, overlap, lostMemory];
const MUTATIONS = [...CONTENTS, ...CONTENTS, ...ARGUMENTS];

export function mutate(call: Call, random: Random): string[] {
  const wanted = random.pick([1, 1, 2, 3]);
  const done: string[] = [];
  for (let attempt = 0; attempt < 12 && done.length < wanted; attempt++) {
    const change = random.pick(MUTATIONS)(call, random);
    if (change !== undefined) done.push(change);
  }
  return done;
}
