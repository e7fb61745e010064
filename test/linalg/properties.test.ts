// Every result has its defining properties, and the checks of them notice a wrong one.
import { configure } from 'lapack-native';
import { Dense } from '../routines/generic/dense';
import { SAMPLES } from './calls';
import { CONTRACTS } from './properties';
import { Setting, violations, type Outputs, type Problem } from './properties/contract';
import { hasShape, minus } from './properties/judge';
import { DTYPES, Matrices, scaled } from './support';

const NAMES = Object.keys(CONTRACTS);

afterEach(() => configure({ fastPaths: true }));

// forms.test.ts sees to it that every function has a sample.
test('every function has properties', () => {
  expect([...NAMES].sort()).toEqual([...SAMPLES.keys()].sort());
});

test.each(NAMES)('%s has its properties', (name) => {
  const broken: string[] = [];
  for (const dtype of DTYPES)
    for (const n of [1, 2, 3, 4, 6]) {
      const setting = new Setting(new Matrices(dtype, `${name}${n}`), n);
      CONTRACTS[name](setting).forEach((problem, at) => {
        for (const fastPaths of setting.isComplex ? [true] : [true, false]) {
          configure({ fastPaths });
          for (const property of violations(problem, setting.outputs(name, problem)))
            broken.push(`${dtype}, order ${n}, problem ${at}, fastPaths ${fastPaths}: ${property}`);
        }
      });
    }
  expect(broken).toEqual([]);
});

/** @param share by how much of its largest entry it is changed, or of 1 if that is more */
function corruptionsOf(output: Dense, share: number): Record<string, Dense> {
  const { rows, cols } = output;
  const step = share * Math.max(1, output.largest());
  // Mere rounding errors, such as the residuals of a square system, may be scaled.
  const corruptions: Outputs =
    output.largest() < 1e-6
      ? {}
      : { zeroed: new Dense(rows, cols), scaled: scaled(output, 1 + share) };
  for (let at = 0; at < rows * cols; at++) {
    const moved = scaled(output, 1);
    moved.re[at] += step;
    corruptions[`entry ${at} moved`] = moved;
  }
  return corruptions;
}

function forgeriesOf({ impostors = {} }: Problem, outputs: Outputs): [string, Outputs][] {
  const forgeries = Object.entries(impostors).map(([name, impostor]): [string, Outputs] => [
    name,
    impostor(outputs),
  ]);
  // rcond is an estimate.
  for (const [name, output] of Object.entries(outputs))
    for (const [how, spoilt] of Object.entries(corruptionsOf(output, name === 'rcond' ? 5 : 0.05)))
      forgeries.push([`${name} ${how}`, { [name]: spoilt }]);
  const differs = (a: Dense, b: Dense) =>
    !hasShape(a, b.rows, b.cols) || minus(a, b).largest() !== 0;
  return forgeries.filter(([, forged]) =>
    Object.keys(forged).some((name) => differs(forged[name], outputs[name])),
  );
}

// In single precision, where the tolerances are widest. The outputs are those that the function
// returns, so one that has no check fails here.
test.each(NAMES)('the checks of %s notice each corrupted output, and each can fail', (name) => {
  const unnoticed: string[] = [];
  const failed = new Map<string, boolean>();
  for (const dtype of ['float32', 'complex64'] as const) {
    const setting = new Setting(new Matrices(dtype, name), 3);
    CONTRACTS[name](setting).forEach((problem, at) => {
      const outputs = setting.outputs(name, problem);
      expect(violations(problem, outputs)).toEqual([]);
      const checks = Object.entries(problem.properties);
      for (const [property] of checks) failed.set(property, failed.get(property) ?? false);
      for (const [how, forged] of forgeriesOf(problem, outputs)) {
        const spoilt = { ...outputs, ...forged };
        let noticed = false;
        for (const [property, holds] of checks) {
          if ((noticed && failed.get(property)) || holds(spoilt)) continue;
          failed.set(property, (noticed = true));
        }
        if (!noticed) unnoticed.push(`${dtype}, problem ${at}: ${how}`);
      }
    });
  }
  expect(unnoticed).toEqual([]);
  expect(failed.size).toBeGreaterThan(0);
  expect([...failed.keys()].filter((property) => !failed.get(property))).toEqual([]);
});
