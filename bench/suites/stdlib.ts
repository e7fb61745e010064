// Six routines against @stdlib/lapack, and our kernels against the backend's routines.
import Complex128Array from '@stdlib/array/complex128';
import Complex128 from '@stdlib/complex/float64/ctor';
import stdlib from '@stdlib/lapack/base';
import * as ours from 'lapack-native';
import { Random } from '../../test/support/random';
import { check, figure, table, type Findings } from '../report';
import { race, timerOf, type Timer } from '../timing';

type Routine = ((...args: unknown[]) => unknown) & { ndarray: Routine };

const SHAPES = [
  [2, 5],
  [10, 10],
  [25, 40],
  [100, 100],
  [250, 400],
  [1000, 1000],
];

interface Variant {
  label: string;
  contiguous: boolean;
  ndarray: boolean;
  /** `data` makes an array of that many elements. */
  args(data: (length: number, shift?: number) => unknown): unknown[];
}

function variantsOf(name: string, M: number, N: number): Variant[] {
  const n = M * N;
  if (!/lacpy|laset/.test(name)) {
    return [1, 2, -1].map((stride) => {
      const span = n * Math.abs(stride);
      const layout = [stride, stride < 0 ? span - 1 : 0];
      const ndarray = name === 'dpttrf' && stride !== 1;
      return {
        label: `stride ${stride}`,
        contiguous: stride === 1,
        ndarray,
        args: (data) =>
          name === 'dpttrf'
            ? [n, ...[4, 0].flatMap((shift) => [data(span, shift), ...(ndarray ? layout : [])])]
            : [n, data(span), stride, ...(name === 'dlassq' ? [1, 0] : [])],
      };
    });
  }
  const scalars =
    name === 'dlaset'
      ? [2, 3]
      : name === 'zlaset'
        ? [new Complex128(1, 2), new Complex128(3, 4)]
        : [];
  const arrays = name === 'zlacpy' ? [0, 1] : [0];
  return ['row-major', 'column-major'].flatMap((order) =>
    ['all', 'upper', 'lower'].flatMap((uplo) =>
      [true, false].map((contiguous) => {
        const ld = order === 'row-major' ? N : M;
        const layout = contiguous ? [ld] : order === 'row-major' ? [2 * ld, 2, 0] : [2, 2 * ld, 0];
        return {
          label: `${order} ${uplo}${contiguous ? '' : ' stride 2'}`,
          contiguous,
          ndarray: !contiguous,
          args: (data) => [
            ...(contiguous ? [order] : []),
            uplo,
            M,
            N,
            ...scalars,
            ...arrays.flatMap(() => [data(contiguous ? n : 2 * n), ...layout]),
          ],
        } satisfies Variant;
      }),
    ),
  );
}

/** Factors fresh data each time, and leaves its renewal off the clock. */
function onFreshData(routine: Routine, args: unknown[]): Timer {
  const copies = Array.from({ length: Math.ceil(2e4 / (args[0] as number)) }, () =>
    args.map((arg) => (arg instanceof Float64Array ? arg.slice() : arg)),
  );
  return (count) => {
    let ms = 0;
    for (let done = 0; done < count; done += copies.length) {
      const used = copies.slice(0, count - done);
      for (const copy of used)
        copy.forEach((arg, at) => arg instanceof Float64Array && arg.set(args[at] as Float64Array));
      const start = performance.now();
      for (const a of used) routine(a[0], a[1], a[2], a[3], a[4], a[5], a[6]);
      ms += performance.now() - start;
    }
    return ms;
  };
}

function contender(
  library: object,
  name: string,
  variant: Variant,
): { timer: Timer; results: Float64Array[] } {
  const plain = (library as Record<string, Routine>)[name];
  const routine = variant.ndarray ? plain.ndarray : plain;
  const build = (arrays: Float64Array[] = [], random = new Random(name)): unknown[] =>
    variant.args((length, shift = 0) => {
      const numbers = new Float64Array(name[0] === 'z' ? 2 * length : length);
      for (let at = 0; at < numbers.length; at++) numbers[at] = shift + random.signed();
      arrays.push(numbers);
      return name[0] === 'z' ? new Complex128Array(numbers.buffer) : numbers;
    });
  const results: Float64Array[] = [];
  const returned = routine(...build(results));
  if (name === 'dlassq') results.push(returned as Float64Array);
  return {
    timer: name === 'dpttrf' ? onFreshData(routine, build()) : timerOf(routine, ...build()),
    results,
  };
}

const withoutKernels =
  (timer: Timer): Timer =>
  (count) => {
    ours.configure({ fastPaths: false });
    const ms = timer(count);
    ours.configure({ fastPaths: true });
    return ms;
  };

export async function stdlibSuite(verbose: boolean, leastElements = 0): Promise<Findings> {
  const shapes = SHAPES.filter(([M, N]) => M * N >= leastElements);
  const rows: string[][] = [];
  for (const name of ['dlassq', 'dlaset', 'zlaset', 'zlacpy', 'zlacgv', 'dpttrf']) {
    const cells: string[] = [];
    for (const [M, N] of shapes) {
      let [whole, worstContiguous, worst] = [0, Infinity, Infinity];
      for (const variant of variantsOf(name, M, N)) {
        const [mine, theirs] = [ours, stdlib].map((library) => contender(library, name, variant));
        const agree = mine.results.every((data, at) =>
          data.every((x, i) => Math.abs(x - theirs.results[at][i]) <= 1e-12 * Math.abs(x)),
        );
        check(agree, `${name} ${variant.label}`);
        const timers = [mine.timer, theirs.timer, ...(verbose ? [withoutKernels(mine.timer)] : [])];
        const [us, them, backend] = await race(timers, { turnMs: 4, rounds: 7 });
        if (verbose)
          console.error(
            `${name} ${M}x${N} ${variant.label}: ${figure(us)} us, ${figure(them / us)} x stdlib, ${figure(backend / us)} x fastPaths false`,
          );
        whole ||= them / us;
        worst = Math.min(worst, them / us);
        if (variant.contiguous) worstContiguous = Math.min(worstContiguous, them / us);
      }
      cells.push(
        [whole, worstContiguous, worst]
          .map((ratio) => ratio.toFixed(ratio < 10 ? 1 : 0))
          .join(' / '),
      );
    }
    rows.push([`\`${name}\``, ...cells]);
  }
  return { text: table(['Elements', ...shapes.map(([M, N]) => figure(M * N))], rows) };
}
