// Fits a parabola to noisy measurements, with a standard error for each coefficient.
import { eye, lstsq, norm, qr, solveTriangular } from 'lapack-native/linalg';

// The height of a ball thrown up from 2 m at 15 m/s, with errors of a few centimetres.
const times = Array.from({ length: 30 }, (_, i) => i / 10);
const heights = times.map((t, i) => 2 + 15 * t - 4.905 * t * t + 0.05 * Math.sin(1000 * i * i));
const design = times.map((t) => [1, t, t * t]);

const { x, residuals, rank } = lstsq(design, heights);
const variance = residuals.get(0) / (times.length - rank);

// The covariance is variance x (R^T R)^-1, so each error is the length of a row of R^-1.
const inverse = solveTriangular(qr(design, { q: false }).R, eye(3));

['height', 'speed', 'half of gravity'].forEach((name, i) => {
  const error = Math.sqrt(variance) * norm(inverse.row(i));
  console.log(`${name}: ${x.get(i).toFixed(3)} ± ${error.toFixed(3)}`);
});
