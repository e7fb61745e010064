// numpy-ts, whose kernels are WebAssembly too.
import manifest from '../package.json';
import { toRows, type Operation } from '../problems';
import { timerOf } from '../timing';
import { toMatrix, type Contender } from './contender';

interface Tensor {
  toArray(): number[] | number[][];
  dispose(): void;
}

type Call = (...inputs: Tensor[]) => Tensor | Record<string, Tensor>;

interface NumpyTs {
  array(values: number[] | number[][]): Tensor;
  matmul: Call;
  linalg: Record<string, Call>;
}

/** Above these orders one call takes many seconds. Its `eig` has no complex eigenvalues at any. */
export const LARGEST_ORDERS: Partial<Record<Operation, number>> = {
  qr: 512,
  eigh: 160,
  svd: 256,
  eig: 32,
};

const partsOf = (result: ReturnType<Call>): Tensor[] =>
  'dispose' in result ? [result as Tensor] : Object.values(result);

export async function loadNumpyTs(): Promise<Contender> {
  const name = 'numpy-ts';
  const np = (await import(name).catch(() => undefined)) as NumpyTs | undefined;
  return {
    name,
    version: np && manifest.dependencies[name],
    enter({ operation, n, inputs }) {
      if (np === undefined || n > (LARGEST_ORDERS[operation] ?? n)) return undefined;
      const call = operation === 'matmul' ? np.matmul : np.linalg[operation];
      const args = inputs.map((each) => np.array(each.cols > 1 ? toRows(each) : [...each.data]));
      // Results lie in its module's memory, and it gets slower once that is full.
      const callAndFree = (): void => partsOf(call(...args)).forEach((part) => part.dispose());
      const outputs = partsOf(call(...args)).map((part) => {
        const output = toMatrix(part.toArray());
        part.dispose();
        return output;
      });
      return { timer: timerOf(callAndFree), outputs };
    },
  };
}
