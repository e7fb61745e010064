// Eigen, compiled for this CPU, which writes into matrices that it keeps.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Running } from './contender';

const FLAGS = [
  '-std=c++17',
  '-O3',
  '-march=native',
  '-DNDEBUG',
  '-pthread',
  '-I/usr/include/eigen3',
];

export interface Eigen extends Running {
  /** The most that multiply-adds can give, in GFLOP/s. Undefined if Eigen is not installed. */
  peak(threads: number): number | undefined;
}

export function compileEigen(): Eigen {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'lapack-native-bench-'));
  const program = path.join(folder, 'eigen');
  const { status } = spawnSync('g++', [...FLAGS, path.join(__dirname, 'eigen.cc'), '-o', program]);
  const ask = (...args: (string | number)[]): string =>
    execFileSync(program, args.map(String), { encoding: 'utf8' }).trim();
  return {
    name: 'Eigen',
    version: status === 0 ? ask() : undefined,
    enter({ operation, n, inputs }) {
      inputs.forEach(({ data }, which) => fs.writeFileSync(path.join(folder, 'ab'[which]), data));
      const timer = (calls: number): number => Number(ask(operation, n, calls, folder));
      timer(1);
      const data = new Float64Array(new Uint8Array(fs.readFileSync(path.join(folder, 'x'))).buffer);
      return { timer, outputs: [{ ...inputs[1], data }] };
    },
    peak: (threads) => (status === 0 ? Number(ask('peak', threads)) : undefined),
    stop: () => fs.rmSync(folder, { recursive: true }),
  };
}
