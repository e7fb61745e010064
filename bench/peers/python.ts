// NumPy or SciPy, in a process that waits for its turn.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import readline from 'node:readline';
import { shapeOf, toMatrix, type Running } from './contender';

interface Stored {
  file: string;
  shape: number[];
  dtype: string;
}

/**
 * NumPy also takes the names of ARRAY_FUNCTIONS in numpy_peer.py, and SciPy that of any function of
 * `scipy.linalg`.
 * @param kernel ours, which it is told to use
 */
export async function startPython(
  library: 'NumPy' | 'SciPy',
  kernel: string,
): Promise<Running<string> & { kernel: string }> {
  // Debian's own interpreter is the one whose NumPy shares our OpenBLAS.
  const interpreter = process.env['PYTHON'] ?? '/usr/bin/python3';
  const child = spawn(interpreter, [path.join(__dirname, 'numpy_peer.py')], {
    stdio: ['pipe', 'pipe', 'ignore'],
    env: { ...process.env, OPENBLAS_CORETYPE: kernel },
  });
  child.on('error', () => child.stdout.destroy());
  const lines = readline.createInterface(child.stdout)[Symbol.asyncIterator]();
  const next = async <Answer>(): Promise<Answer> =>
    JSON.parse((await lines.next()).value ?? '{}') as Answer;
  const ask = <Answer>(request: object): Promise<Answer> => {
    child.stdin.write(`${JSON.stringify(request)}\n`);
    return next();
  };
  const about = child.pid === undefined ? {} : await next<Record<string, string | undefined>>();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'lapack-native-bench-'));

  return {
    name: library,
    version: about[library],
    async enter(problem) {
      const { operation, dtype, count, form } = problem;
      if (library === 'SciPy' && (count > 1 || operation === 'matmul')) return undefined;
      const inputs = problem.inputs.map(({ data }, which): Stored => {
        const file = path.join(folder, `in${which}`);
        fs.writeFileSync(file, data);
        return { file, dtype, shape: shapeOf(problem, which) };
      });
      const stored = await ask<Stored[]>({ library, operation, form, inputs, folder });
      const outputs = stored.map(({ file, ...layout }) =>
        toMatrix(
          { data: new Float64Array(new Uint8Array(fs.readFileSync(file)).buffer), ...layout },
          count,
        ),
      );
      return { timer: (calls) => ask({ calls }), outputs };
    },
    kernel: about['kernel'] ?? 'missing',
    stop() {
      child.kill();
      fs.rmSync(folder, { recursive: true });
    },
  };
}
