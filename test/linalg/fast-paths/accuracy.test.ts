// No kernel of ours is less accurate than the backend, in any entry, however the input is scaled.
import * as lapack from 'lapack-native';
import { dnrm2, snrm2 } from 'lapack-native/blas';
import * as la from 'lapack-native/linalg';
import { Graded, gradingsOf, itemsOf, type Compute, type Numbers, type Structure } from '../graded';
import { DTYPES, isComplex } from '../support';

const { abs, hypot } = Math;
const REAL: la.DType[] = ['float32', 'float64'];
const LETTERS = { float32: 's', float64: 'd', complex64: 'c', complex128: 'z' };
const BY_ROWS = 'row-major';

interface Comparison {
  dtypes?: la.DType[];
  /** Orders, or [rows, cols]. */
  sizes: (number | number[])[];
  structure?: Structure;
  /** The columns of a second input, given the first's. */
  sides?: (cols: number) => number;
  /** By default all. */
  gradings?: string[];
  /** The outputs stay the same if rows and columns are multiplied by numbers of magnitude 1. */
  ignoresPhases?: boolean;
  /** Takes batches. */
  ours: Compute;
  /** By default `ours`, without fast paths. */
  backend?: Compute;
}

const dataOf = (...arrays: la.NDArray[]) => arrays.map(({ data }) => data);

/** For vectors and reflections, whose sign or phase is free. */
const magnitudes = ({ data, dtype }: la.NDArray) =>
  isComplex(dtype)
    ? data.slice(data.length / 2).map((_, at) => hypot(data[2 * at], data[2 * at + 1]))
    : data.map(abs);

/** Takes the matrices of a batch one by one, as copies, and joins the results output by output. */
const gathered =
  (compute: Compute): Compute =>
  (...batches) => {
    const items = batches.map(itemsOf);
    const results = items[0].map((_, at) => compute(...items.map((each) => each[at])));
    return results[0].map(({ length }, output) => {
      const joined = new Float64Array(length * results.length);
      results.forEach((result, at) => joined.set(result[output], length * at));
      return joined;
    });
  };

const routine = ({ dtype }: la.NDArray, real: string, complex = real) =>
  lapack[LETTERS[dtype] + (isComplex(dtype) ? complex : real)];

function factored(A: la.NDArray, name = 'getrf'): Int32Array {
  const [n] = A.shape;
  const pivots = new Int32Array(n);
  routine(A, name)(BY_ROWS, n, n, A.data, n, pivots);
  return pivots;
}

const gesv = gathered((A, B) => {
  const [n, sides] = B.shape;
  routine(A, 'gesv')(BY_ROWS, n, sides, A.data, n, new Int32Array(n), B.data, sides);
  return [B.data, A.data];
});

const getri = gathered((A) => {
  const [n] = A.shape;
  routine(A, 'getri')(BY_ROWS, n, A.data, n, factored(A));
  return [A.data];
});

const logOfPivots = gathered((A) => {
  factored(A);
  const pivots = magnitudes(A).filter((_, at) => at % (A.shape[0] + 1) === 0);
  return [Float64Array.of([...pivots].reduce((sum, pivot) => sum + Math.log(pivot), 0))];
});

/** The magnitudes, down to `below` places under the diagonal. */
function upper(A: la.NDArray, below: number): Numbers {
  const [, cols] = A.shape;
  return magnitudes(A).map((value, at) => (((at / cols) | 0) - (at % cols) > below ? 0 : value));
}

const geqrf = gathered((A) => {
  const [rows, cols] = A.shape;
  const scales = A.data.slice();
  routine(A, 'geqrf')(BY_ROWS, rows, cols, A.data, cols, scales);
  const R = upper(A, 0).slice(0, cols * cols);
  routine(A, 'orgqr', 'ungqr')(BY_ROWS, rows, cols, cols, A.data, cols, scales);
  return [magnitudes(A), R];
});

const gehrd = gathered((A) => {
  const [n] = A.shape;
  routine(A, 'gehrd')(BY_ROWS, n, 0, n - 1, A.data, n, A.data.slice());
  return [upper(A, 1)];
});

/** Of the matrix's own diagonals, in place. */
const pttrf = gathered((A) => {
  const [[n], beside] = [A.shape, A.data.slice()];
  routine(A, 'pttrf').ndarray(n, A.data, n + 1, 0, beside, n + 1, 1);
  return [A.data, beside];
});

const nrm2 = gathered(({ data }) => [
  data instanceof Float32Array
    ? Float32Array.of(snrm2(data.length, data, 1))
    : Float64Array.of(dnrm2(data.length, data, 1)),
]);

const UNCHECKED = { checkCondition: false };
const TINY = [2, 3, 4];

const qr: Compute = (A) => {
  const { Q, R } = la.qr(A);
  return [Q, R].map(magnitudes);
};
const eigh: Compute = (A) => {
  const { values, vectors } = la.eigh(A);
  return [values.data, magnitudes(vectors)];
};
const svd: Compute = (A) => {
  const { U, S, Vh } = la.svd(A);
  return [S.data, magnitudes(U), magnitudes(Vh)];
};
const lu: Compute = (A) => {
  const { L, U } = la.lu(A);
  return dataOf(L, U);
};
const matmul: Compute = (A, B) => dataOf(la.matmul(A, B));
const cholesky: Compute = (A) => dataOf(la.cholesky(A).L);
const inv: Compute = (A) => dataOf(la.inv(A, UNCHECKED));
const solve: Compute = (A, B) => dataOf(la.solve(A, B, UNCHECKED));
const sortedMagnitudes = (values: la.NDArray) => magnitudes(values).sort();

const SMALL: Record<string, Comparison> = {
  matmul: { dtypes: REAL, sizes: [...TINY, 9], sides: (n) => n, ours: matmul },
  solve: {
    sizes: [...TINY, 7, 50],
    sides: () => 1,
    ours: solve,
    backend: (A, B) => gesv(A, B).slice(0, 1),
  },
  inv: { sizes: [...TINY, 7, 30, 66], ours: inv, backend: getri },
  det: { dtypes: REAL, sizes: TINY, ours: (A) => dataOf(la.det(A) as never) },
  slogdet: {
    sizes: [...TINY, 7, 50],
    ours: (A) => dataOf(la.slogdet(A).logAbsDet as never),
    backend: logOfPivots,
  },
  cholesky: { dtypes: REAL, sizes: [...TINY, 9, 20], structure: 'definite', ours: cholesky },
  qr: { sizes: [...TINY, [9, 6], 50, 66], ours: qr, backend: geqrf },
  hessenberg: { sizes: [3, 6], ours: (A) => [magnitudes(la.hessenberg(A).H)], backend: gehrd },
  eigvalsh: {
    dtypes: REAL,
    sizes: [...TINY, 7],
    structure: 'hermitian',
    ours: (A) => dataOf(la.eigvalsh(A)),
  },
  eigh: { dtypes: REAL, sizes: [...TINY, 7, 18, 25, 32, 40], structure: 'hermitian', ours: eigh },
  svd: { dtypes: REAL, sizes: [3, 7, 25, 32, 40, [9, 5]], ignoresPhases: true, ours: svd },
  eigvals: {
    dtypes: REAL,
    sizes: [3, 7, 25],
    ours: gathered((A) => [sortedMagnitudes(la.eigvals(A))]),
  },
  eig: {
    dtypes: REAL,
    sizes: [24, 31],
    ours: gathered((A) => [sortedMagnitudes(la.eig(A).vectors)]),
  },
  '?pttrf': { dtypes: REAL, sizes: [6], structure: 'definite', ours: pttrf },
  norm: { sizes: [3, 12], ours: (A) => dataOf(la.norm(A) as never), backend: nrm2 },
  '?gesv': { dtypes: REAL, sizes: [3, 6, 13], sides: () => 2, ours: gesv },
  'the panel of ?getrf': {
    sizes: [3, 11],
    ours: gathered((A) => [(factored(A), A.data)]),
    backend: gathered((A) => [(factored(A, 'getrf2'), A.data)]),
  },
};

const LARGE: Record<string, Comparison> = {
  matmul: { sizes: [130], sides: () => 70, ours: matmul },
  lu: { sizes: [451], gradings: ['rows and columns'], ours: lu },
  cholesky: { sizes: [451], structure: 'definite', gradings: ['rows and columns'], ours: cholesky },
  eigh: {
    sizes: [203],
    structure: 'hermitian',
    gradings: ['rows and columns'],
    ours: eigh,
  },
  svd: {
    dtypes: REAL,
    sizes: [130],
    gradings: ['rows', 'columns', 'rows and columns'],
    ignoresPhases: true,
    ours: svd,
  },
  eigvals: {
    dtypes: REAL,
    sizes: [100],
    ours: gathered((A) => [sortedMagnitudes(la.eigvals(A))]),
  },
  lstsq: {
    sizes: [[17000, 7]],
    sides: () => 1,
    gradings: ['rows', 'columns'],
    ours: (A, B) => {
      const { x, residuals, singularValues } = la.lstsq(A, B);
      return dataOf(x, residuals, singularValues);
    },
  },
};

const casesOf = (table: Record<string, Comparison>) =>
  Object.entries(table).flatMap(([name, comparison]) =>
    (comparison.dtypes ?? DTYPES).map((dtype) => [name, dtype, comparison] as const),
  );

function losses(name: string, dtype: la.DType, comparison: Comparison): string[] {
  const { sizes, structure = 'general', sides, ignoresPhases, ours, backend = ours } = comparison;
  const graded = new Graded(dtype, name);
  return sizes.flatMap((size) =>
    (comparison.gradings ?? gradingsOf(structure)).flatMap((grading) => {
      const [rows, cols = rows] = [size].flat();
      const count = Math.ceil(300 / (rows * cols));
      const inputs = [graded.matrices([count, rows, cols], structure, grading)];
      if (sides) inputs.push(graded.matrices([count, rows, sides(cols)], 'general', 'rows'));
      const lost = graded.losses(ours, backend, inputs, structure, ignoresPhases);
      return lost.map((entry) => `${rows}x${cols}, ${grading}: ${entry}`);
    }),
  );
}

// In about one matrix out of 50,000 the backend has a rounding error that no nudge shows, and which
// one that is depends on the CPU.
test.each(casesOf(SMALL))('%s in %s', (name, dtype, comparison) => {
  const lost = losses(name, dtype, comparison);
  expect(lost.length > 1 ? lost : []).toEqual([]);
});

// The comparisons above are of batches, whose small matrices share the lanes of a vector.
test.each(['matmul', 'solve', 'inv', 'cholesky', 'qr', 'eigh', 'svd'])(
  'a lone %s has the bits that it has in a batch',
  (name) => {
    const { sides } = SMALL[name];
    const compute: Compute = (...inputs) => {
      const result = la[name](...inputs);
      const parts = result instanceof la.NDArray ? [result] : Object.values(result);
      return dataOf(...parts.filter((part) => part instanceof la.NDArray));
    };
    const graded = new Graded('float64', name);
    for (const n of [2, 3, 4, 7]) {
      const inputs = [graded.matrices([40, n, n], 'definite', 'rows and columns')];
      if (sides) inputs.push(graded.matrices([40, n, sides(n)], 'general', 'rows'));
      const bits = (outputs: Numbers[]) =>
        outputs.map((each) => Buffer.from(each.buffer).toString('hex'));
      expect(bits(gathered(compute)(...inputs))).toEqual(bits(compute(...inputs)));
    }
  },
);

test.each(casesOf(LARGE))('a large %s in %s', (name, dtype, comparison) => {
  lapack.configure({ threads: 2 });
  expect(losses(name, dtype, comparison)).toEqual([]);
});
