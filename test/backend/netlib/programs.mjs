// Debian's builds of Netlib's test programs, and their input files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { unpackPackages } from '../../../scripts/setup/debian.mjs';
import { stop } from '../../../scripts/setup/shell.mjs';

const PACKAGES = ['liblapack-test', 'libblas-test', 'libtmglib3', 'libgfortran5', 'libquadmath0'];
const SHARED_INPUTS = 'nep sep se2 svd glm gqr gsv csd lse'.split(' ');
const OWN_INPUTS = 'ec ed gg gd sb sg bal bak gbal gbak bb'.split(' ');
const LIMIT_MS = 15 * 60_000;

/** The folder with the programs and the libraries that they need. */
export function fetchPrograms() {
  const unpacked = process.arch === 'x64' ? unpackPackages('netlib', PACKAGES) : undefined;
  return unpacked?.libraries ?? stop("Netlib's tests need Debian or Ubuntu on x64");
}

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
  return [
    ...[...'zcds'].flatMap(ofPrecision),
    lapack('dstest', 'xlintstds', 'dstest.in'),
    lapack('zctest', 'xlintstzc', 'zctest.in'),
  ];
}

/** The addon checks arguments before a repair sees them, so bad ones are not tried here. */
function withoutErrorExits(input) {
  return input.replace(/^(?:\.TRUE\.|T)(?=.*error exits| *$)/gim, 'F');
}

/** Runs a program in a new folder below `scratch`, and returns all that it wrote. */
export async function execute({ name, program, input }, libraryFolders, scratch) {
  const cwd = fs.mkdtempSync(path.join(scratch, `${name}-`));
  const text = input ? withoutErrorExits(fs.readFileSync(input, 'latin1')) : '';
  fs.writeFileSync(path.join(cwd, 'input'), text, 'latin1');
  // The programs keep their matrices on the stack.
  const command = 'ulimit -s "$(ulimit -H -s)" && exec "$0" <input >printed.out 2>&1';
  const child = spawn('bash', ['-c', command, program], {
    cwd,
    env: { ...process.env, LD_LIBRARY_PATH: libraryFolders.join(':'), OPENBLAS_NUM_THREADS: '1' },
    stdio: 'ignore',
    timeout: LIMIT_MS,
    killSignal: 'SIGKILL',
  });
  const [status, signal] = await once(child, 'exit');
  const files = fs.readdirSync(cwd).filter((file) => file.endsWith('.out'));
  const printed = files.map((file) => fs.readFileSync(path.join(cwd, file), 'latin1')).join('\n');
  return { printed, status: signal ?? status };
}
