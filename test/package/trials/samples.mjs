// The parts of the suite that a trial runs where the whole would take too long.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../../scripts/setup/shell.mjs';
import { filesBelow } from '../../../scripts/setup/stamps.mjs';

/** A driver or two of each kind, and the routines of LAPACK 3.12, in four precisions. */
export const ROUTINE_SAMPLE =
  '.(gesv|posv|sysv|hesv|gbsv|gecon|gels|geqp3|gesdd|geev|gges3?|syevd|heevd|syevr|heevr|stemr|..csd2by1' +
  '|gemm|gemv|trsm|geqp3rk|gedmdq?|gemmtr|larf1[fl]|rscl)';

/** The arguments that make jest run the tests which stand for repairs. */
export const REPAIR_TESTS = [
  ...['--testNamePattern', String.raw`\[repair `, '--runTestsByPath'],
  ...filesBelow('test').filter(
    (file) =>
      file.endsWith('.test.ts') &&
      fs.readFileSync(path.join(root, file), 'utf8').includes('[repair '),
  ),
];
