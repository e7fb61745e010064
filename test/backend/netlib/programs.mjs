// Debian's builds of Netlib's test programs, and their input files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { unpackPackages } from '../../../scripts/setup/debian.mjs';
import { fetchFortranRuntime } from '../../../scripts/setup/oracle.mjs';
import { stop } from '../../../scripts/setup/shell.mjs';

const PACKAGES = ['liblapack-test', 'libblas-test', 'libtmglib3'];
const SHARED_INPUTS = 'nep sep se2 svd glm gqr gsv csd lse'.split(' ');
const OWN_INPUTS = 'ec ed gg gd sb sg bal bak gbal gbak bb'.split(' ');
const LIMIT_MS = 15 * 60_000;

/** The folder with the programs, which are of the backend's release, and that with Fortran's libraries. */
export function fetchPrograms(release) {
  const unpacked = process.arch === 'x64' && unpackPackages('netlib', PACKAGES, 'x64', release);
  if (!unpacked) stop("Netlib's tests need Debian or Ubuntu on x64");
  return { folder: unpacked.libraries, fortran: fetchFortranRuntime().libraries };
}

/**
 * Netlib's own matrices are too small for our QR sweeps, and its sweeps have too few shifts. The
 * last 2 makes the bare backend sweep with products too, as it does outside these tests.
 */
const withLargerOrders = (input) =>
  input
    .replace(/^\d+(?= +Number of (values of N\b|matrix dim))/gm, '2')
    .replace(/^[\d ]+(?=Values of N \(|Matrix dim)/gm, '26 60 ')
    .replace(/^[\d ]+(?=Values of (ISHFTS|INWIN))/gm, '8 12 16 10 24 ')
    .replace(/^[\d ]+(?=Values of INMIN)/gm, '11 12 75 15 75 ')
    .replace(/^3 3 1 11 4 8 2 0/gm, '3 3 1 11 12 8 12 2');

/** Each run with LAPACK's own algorithms, and again with fast paths if its precision has any. */
export function listRuns(folder) {
  const inRoom = (room) => (name, program, input) => ({
    name,
    program: path.join(folder, room, program),
    input: input && path.join(folder, room, input),
  });
  const [lapack, blas] = [inRoom('lapack'), inRoom('blas')];
  const ofPrecision = (p) => [
    lapack(`${p}test`, `xlintst${p}`, `${p}test.in`),
    lapack(`${p}rfp`, `xlintstrf${p}`, `${p}test_rfp.in`),
    ...SHARED_INPUTS.map((set) => lapack(p + set, `xeigtst${p}`, `${set}.in`)),
    ...OWN_INPUTS.map((set) => lapack(p + set, `xeigtst${p}`, `${p}${set}.in`)),
    blas(`${p}blat1`, `xblat1${p}`),
    ...[2, 3].map((level) => blas(`${p}blat${level}`, `xblat${level}${p}`, `${p}blat${level}.in`)),
  ];
  const plain = [
    ...[...'zcds'].flatMap(ofPrecision),
    lapack('dstest', 'xlintstds', 'dstest.in'),
    lapack('zctest', 'xlintstzc', 'zctest.in'),
  ];
  const named = (pattern) => plain.filter(({ name }) => pattern.test(name));
  const fast = (run, suffix) => ({ ...run, name: run.name + suffix, fastPaths: true });
  return [
    ...plain,
    // The complex drivers reach the real kernels through their tridiagonal and bidiagonal forms.
    ...named(/^([sd](?!blat)|[cz](sep|se2|svd))/).map((run) => fast(run, '-fast')),
    ...named(/^[sd](nep|ed)$/).map((run) => ({ ...fast(run, '-large'), edit: withLargerOrders })),
  ];
}

/** The addon checks arguments before a repair sees them, so bad ones are not tried here. */
function withoutErrorExits(input) {
  return input.replace(/^(?:\.TRUE\.|T)(?=.*error exits| *$)/gim, 'F');
}

/** Runs a program in a new folder below `scratch`, and returns all that it wrote. */
export async function execute(run, libraryFolders, scratch) {
  const { name, program, input, fastPaths, edit = (text) => text } = run;
  const cwd = fs.mkdtempSync(path.join(scratch, `${name}-`));
  const text = input ? edit(withoutErrorExits(fs.readFileSync(input, 'latin1'))) : '';
  fs.writeFileSync(path.join(cwd, 'input'), text, 'latin1');
  // The programs keep their matrices on the stack.
  const command = 'ulimit -s "$(ulimit -H -s)" && exec "$0" <input >printed.out 2>&1';
  const child = spawn('bash', ['-c', command, program], {
    cwd,
    env: {
      ...process.env,
      LD_LIBRARY_PATH: libraryFolders.join(':'),
      OPENBLAS_NUM_THREADS: '1',
      ...(fastPaths && { WITH_FAST_PATHS: '1' }),
    },
    stdio: 'ignore',
    timeout: LIMIT_MS,
    killSignal: 'SIGKILL',
  });
  const [status, signal] = await once(child, 'exit');
  const files = fs.readdirSync(cwd).filter((file) => file.endsWith('.out'));
  const printed = files.map((file) => fs.readFileSync(path.join(cwd, file), 'latin1')).join('\n');
  const kernels = fs.readFileSync(path.join(cwd, 'kernels'), { encoding: 'utf8', flag: 'a+' });
  return { printed, status: signal ?? status, kernels: kernels.match(/\S+/g) ?? [] };
}
