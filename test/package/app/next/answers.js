// What the Next.js trials compute on the server. Each way of solving gives [1, 2].
import { backend, dgesv, SingularMatrixError } from 'lapack-native';
import { inv, solve } from 'lapack-native/linalg';

async function byRoutine(routine) {
  const b = Float64Array.of(4, 8);
  await routine('row-major', 2, 1, Float64Array.of(2, 1, 0, 4), 2, new Int32Array(2), b, 1);
  return [...b];
}

async function byLinalg(method) {
  const A = [
    [2, 1],
    [0, 4],
  ];
  return (await method(A, [4, 8])).toArray();
}

export async function answers() {
  const solutions = await Promise.all([
    ...[dgesv, dgesv.async].map(byRoutine),
    ...[solve, solve.async].map(byLinalg),
  ]);
  const isSingular = await inv.async([[0]]).catch((error) => error instanceof SingularMatrixError);
  return `solved ${solutions.join(' ')} ${isSingular} ${backend().target}`;
}
