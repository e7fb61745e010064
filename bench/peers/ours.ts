// Our own side of each case.
import * as linalg from 'lapack-native/linalg';
import manifest from '../../package.json';
import type { Operation } from '../problems';
import { timerOf } from '../timing';
import { shapeOf, toMatrix, type Contender, type Form } from './contender';

type Callee = (...args: unknown[]) => unknown;

const PARTS: Partial<Record<Operation, string[]>> = {
  cholesky: ['L'],
  qr: ['Q', 'R'],
  eigh: ['values', 'vectors'],
  eig: ['values', 'vectors'],
  svd: ['U', 'S', 'Vh'],
  lstsq: ['x'],
};

const USES: Partial<Record<Form, (part: linalg.NDArray) => unknown>> = {
  data: (part) => part.data,
  nested: (part) => part.toArray(),
};

export const us: Contender = {
  name: 'lapack-native',
  version: manifest.version,
  enter(problem) {
    const { operation, dtype, count, form = 'arrays' } = problem;
    const arrays = problem.inputs.map(({ data }, which) =>
      linalg.array({ data, dtype, shape: shapeOf(problem, which) }),
    );
    const args: unknown[] = form === 'nested' ? arrays.map((each) => each.toArray()) : arrays;
    const call = linalg[operation] as Callee;
    if (form === 'out') args.push({ out: linalg.zeros(arrays[1].shape) });
    const names = PARTS[operation];
    const partsOf = (result: unknown): linalg.NDArray[] =>
      names?.map((name) => (result as Record<string, linalg.NDArray>)[name]) ?? [
        result as linalg.NDArray,
      ];
    const use = USES[form];
    const callee = use ? (a: unknown, b: unknown): unknown => partsOf(call(a, b)).map(use) : call;
    return {
      timer: timerOf(callee, ...args),
      outputs: partsOf(call(...args)).map((each) => toMatrix(each, count)),
    };
  },
};
