// Heat flow in a rod with both ends held at 0: u_t = u_xx on [0, 1], by Crank-Nicolson.
// Every step solves the same tridiagonal system, so it is factored once.
import { backend, dpttrf, dpttrs } from 'lapack-native';

const points = 999;
const steps = 1000;
const duration = 0.1;
const spacing = 1 / (points + 1);
const ratio = duration / steps / spacing ** 2 / 2;

/** Each sine wave decays at its own rate. @param {number} i @param {number} time */
function exact(i, time) {
  const wave = (/** @type {number} */ k) =>
    Math.exp(-((k * Math.PI) ** 2) * time) * Math.sin(k * Math.PI * (i + 1) * spacing);
  return wave(1) + 0.5 * wave(3);
}

const diagonal = new Float64Array(points).fill(1 + 2 * ratio);
const offDiagonal = new Float64Array(points - 1).fill(-ratio);
if (dpttrf(points, diagonal, offDiagonal) !== 0) throw new Error('not positive definite');

let u = Float64Array.from({ length: points }, (_, i) => exact(i, 0));
for (let step = 0; step < steps; step++) {
  u = u.map((here, i, all) => here + ratio * ((all[i - 1] ?? 0) - 2 * here + (all[i + 1] ?? 0)));
  dpttrs('column-major', points, 1, diagonal, offDiagonal, u, points);
}

const error = Math.max(...u.map((value, i) => Math.abs(value - exact(i, duration))));
const { name, version, kernel } = backend();
console.log(
  `Heat flow in a rod: ${points} points, ${steps} steps, on ${name} ${version} (${kernel})`,
);
console.log(`Temperature in the middle: ${u[(points - 1) / 2].toFixed(6)}`);
console.log(`Largest error against the exact solution: ${error.toExponential(1)}`);
if (!(error < 1e-5)) throw new Error('the result is wrong');
