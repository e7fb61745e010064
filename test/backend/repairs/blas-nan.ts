// Where NaN must reach in each BLAS routine, and where it must not.
import { routinesOf } from '../../../spec';
import { publicParameters } from '../../../spec/language/signatures';
import { isOlderBackend } from '../../support/backend-version';

export interface Routine {
  name: string;
  single: boolean;
  complex: boolean;
  parameters: { name: string; kind: string; choices?: string[]; written?: boolean }[];
}

export const BLAS_ROUTINES: Routine[] = routinesOf('blas')
  .filter(({ name }) => !/rotg|rotm|amax|abs1/.test(name))
  .filter(({ name }) => !(isOlderBackend && name.endsWith('gemmtr')))
  .map((routine) => ({
    name: routine.name,
    single: routine.single || routine.name === 'dsdot',
    complex: routine.complex,
    parameters: publicParameters(routine, 'plain').map((parameter) => {
      const { name } = parameter;
      if (parameter.role !== 'value') return { name, kind: parameter.role };
      const { arg } = parameter;
      if (arg.kind === 'flag') return { name, kind: 'flag', choices: Object.keys(arg.choices) };
      if (arg.kind === 'array')
        return { name, kind: arg.storage, written: arg.written !== 'false' };
      return { name, kind: arg.kind };
    }),
  }));

/**
 * Lists the breaches of three rules. What changes with an input is NaN when that is. With alpha 0
 * the operands are not read, except by ?scal. With beta 0 the output is not read.
 * It runs in a child process, so it uses nothing around it.
 */
export function findNanFaults(_, load, routines: Routine[]): string[] {
  const blas = load('lapack-native/blas');
  const faults = new Set<string>();

  // Some kernels round by where an array lies in memory.
  const differ = (x: number, y: number) => !(Math.abs(x - y) <= 1e-3 * (1 + Math.abs(x)));

  function check({ name, single, complex, parameters }: Routine, flags, n: number, stride: number) {
    const parts = complex ? 2 : 1;
    const given = parameters.map(({ name: key, kind }, at) => {
      if (kind === 'order') return 'column-major';
      if (kind === 'flag') return flags[key];
      if (kind === 'int') return /^K[LU]$/.test(key) || (key === 'K' && name[2] === 'b') ? 1 : n;
      if (kind === 'number') return 0.75;
      if (kind === 'ld' || kind === 'stride') return kind === 'ld' ? n + 2 : stride;
      const length = parts * (kind === 'vector' ? n * stride : n * (n + 2));
      const data = new (single ? Float32Array : Float64Array)(length);
      for (let i = 0; i < length; i++) data[i] = 1 + ((i * i + at) % 17) / 16;
      return data;
    });
    const run = (change: (args) => unknown): number[] => {
      const args = given.map((value) => (typeof value === 'object' ? value.slice() : value));
      change(args);
      const result = blas[name](...args);
      const written = args.filter((_, at) => parameters[at].written);
      if (written.length === 0) return [result.re ?? result, result.im ?? 0];
      return written.length === 1 ? written[0] : [...written[0], ...written[1]];
    };
    const isNanAt = (values: number[], at: number) =>
      Number.isNaN(values[at] + values[complex ? at ^ 1 : at]);
    const usual = run(() => 0);
    parameters.forEach(({ name: key, kind }, at) => {
      const isArray = typeof given[at] === 'object';
      if (!isArray && kind !== 'number') return;
      const cells = !isArray ? [0] : kind === 'vector' ? [0, (n - 1) * stride] : [0, n + 1];
      for (const cell of cells) {
        const put = (value: number) => (args) =>
          isArray ? (args[at][(cell + 1) * parts - 1] = value) : (args[at] = value);
        const [moved, spoilt] = [run(put(5)), run(put(NaN))];
        if (usual.some((value, i) => differ(value, moved[i]) && !isNanAt(spoilt, i)))
          faults.add(`${name} loses NaN in ${key}`);
      }
      if (key !== 'alpha' && key !== 'beta') return;
      const isScal = name.endsWith('scal');
      const unread = (i: number) =>
        typeof given[i] === 'object' &&
        (isScal || /tr[ms]m/.test(name) || parameters[i].written === (key === 'beta'));
      const clean = run((args) => (args[at] = 0));
      const spoilt = run((args) => {
        args[at] = 0;
        args.forEach((value, i) => unread(i) && value.fill(NaN));
      });
      const wrong = (value: number, i: number) =>
        differ(value, usual[i]) && (isScal ? !isNanAt(spoilt, i) : differ(value, spoilt[i]));
      if (clean.some(wrong)) faults.add(`${name} is wrong with ${key} 0`);
    });
  }

  for (const routine of routines) {
    let combinations = [{}];
    for (const { name, choices } of routine.parameters) {
      if (choices === undefined) continue;
      combinations = combinations.flatMap((rest) => choices.map((x) => ({ ...rest, [name]: x })));
    }
    const strides = routine.parameters.some(({ kind }) => kind === 'stride') ? [1, 2] : [1];
    const isLevelOne = routine.parameters[0].kind !== 'order';
    for (const flags of combinations) {
      for (const n of isLevelOne ? [1, 3, 19, 150] : [1, 9]) {
        for (const stride of strides) check(routine, flags, n, stride);
      }
    }
  }
  return [...faults];
}
