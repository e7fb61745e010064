// The libraries in plain JavaScript. Each gets input in its own format.
import * as linalg from 'lapack-native/linalg';
import * as math from 'mathjs';
import * as ml from 'ml-matrix';
import lock from '../../package-lock.json';
import { toRows, type Operation } from '../problems';
import { timerOf } from '../timing';
import { toMatrix, type Contender } from './contender';

/** `calls` do the work and hand back the factors; `tidy` puts them in NumPy's form, off the clock. */
function library<Input>(
  name: 'ml-matrix' | 'mathjs',
  convert: (rows: number[][]) => Input,
  calls: Partial<
    Record<
      Operation,
      [
        largestOrder: number,
        call: (a: Input, b: Input) => unknown,
        tidy?: (result: never) => unknown[],
      ]
    >
  >,
): Contender {
  return {
    name,
    version: lock.packages[`node_modules/${name}`].version,
    enter({ operation, n, dtype, count, inputs }) {
      const [largestOrder = 0, call, tidy = (result: never) => [result].flat()] =
        calls[operation] ?? [];
      if (call === undefined || n > largestOrder || dtype !== 'float64' || count > 1)
        return undefined;
      const [a, b] = inputs.map((input) => convert(toRows(input)));
      const outputs = tidy(call(a, b) as never) as linalg.ArrayInput[];
      return { timer: timerOf(call, a, b), outputs: outputs.map((each) => toMatrix(each)) };
    },
  };
}

export const mlMatrix = library('ml-matrix', (rows) => new ml.Matrix(rows), {
  matmul: [256, (a, b) => a.mmul(b)],
  solve: [1000, (a, b) => ml.solve(a, b)],
  inv: [256, (a) => ml.inverse(a)],
  cholesky: [1000, (a) => new ml.CholeskyDecomposition(a).lowerTriangularMatrix],
  qr: [
    256,
    (a) => {
      const { orthogonalMatrix, upperTriangularMatrix } = new ml.QrDecomposition(a);
      return [orthogonalMatrix, upperTriangularMatrix];
    },
  ],
  eigh: [
    256,
    (a) => new ml.EigenvalueDecomposition(a, { assumeSymmetric: true }),
    (e: ml.EigenvalueDecomposition) => [e.realEigenvalues, e.eigenvectorMatrix],
  ],
  eig: [
    256,
    (a) => new ml.EigenvalueDecomposition(a),
    (e: ml.EigenvalueDecomposition) => [e.diagonalMatrix, e.eigenvectorMatrix],
  ],
  svd: [
    256,
    (a) => new ml.SingularValueDecomposition(a),
    (s: ml.SingularValueDecomposition) => [
      s.leftSingularVectors,
      s.diagonal,
      s.rightSingularVectors.transpose(),
    ],
  ],
});

function eigenpairs({
  eigenvectors,
}: {
  eigenvectors: { value: unknown; vector: math.Matrix }[];
}): unknown[] {
  return [
    eigenvectors.map(({ value }) => value),
    linalg.array(eigenvectors.map(({ vector }) => vector)).T,
  ];
}

export const mathjs = library('mathjs', (rows) => math.matrix(rows, 'dense', 'number'), {
  matmul: [256, (a, b) => math.multiply(a, b)],
  solve: [256, (a, b) => math.lusolve(a, b)],
  inv: [256, (a) => math.inv(a)],
  qr: [32, (a) => math.qr(a), ({ Q, R }: math.QRDecomposition) => [Q, R]],
  eigh: [32, (a) => math.eigs(a), eigenpairs],
  eig: [8, (a) => math.eigs(a), eigenpairs],
});
