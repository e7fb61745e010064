// npm run bench -- [--own-kernel] [--write] [--verbose] [--only <rows>] [--rounds <n>] [suite]...
// docs/performance.md explains these. `--write` puts the findings into that page.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { backend } from 'lapack-native';
import { format } from 'prettier';
import type { Findings } from './report';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'own-kernel': { type: 'boolean', default: false },
    write: { type: 'boolean', default: false },
    verbose: { type: 'boolean', default: false },
    only: { type: 'string', default: '.' },
    rounds: { type: 'string', default: '3' },
    child: { type: 'boolean', default: false },
  },
});

const settings = {
  verbose: values.verbose,
  only: new RegExp(values.only),
  rounds: Number(values.rounds),
};

const SUITES: Record<string, () => Promise<Findings>> = {
  stdlib: async () => (await import('./suites/stdlib.js')).stdlibSuite(values.verbose),
  calls: async () => (await import('./suites/calls.js')).callsSuite(),
  server: async () => (await import('./suites/server.js')).serverSuite(),
  linalg: async () => (await import('./suites/linalg.js')).linalgSuite(settings),
  forms: async () => (await import('./suites/linalg.js')).formsSuite(settings),
  solvers: async () => (await import('./suites/solvers.js')).solversSuite(settings),
  arrays: async () => (await import('./suites/arrays.js')).arraysSuite(settings),
  growth: async () => (await import('./suites/growth.js')).growthSuite(),
  wasm: async () => (await import('./suites/wasm.js')).wasmSuite(settings),
  'wasm-stdlib': async () => (await import('./suites/stdlib.js')).stdlibSuite(values.verbose, 1000),
};

async function writeToDocs(section: string, text: string): Promise<void> {
  const page = path.join(__dirname, '../docs/performance.md');
  const between = new RegExp(`(<!-- ${section} -->)[^]*?(<!-- end -->)`);
  const updated = fs
    .readFileSync(page, 'utf8')
    .replace(between, (_, open, close) => `${open}\n\n${text}\n\n${close}`);
  fs.writeFileSync(page, await format(updated, { filepath: page }));
}

async function runSuite(name: string): Promise<void> {
  const { name: library, version, kernel, threads } = backend();
  console.log(
    `\n## ${name}: ${library} ${version}, ${kernel} kernel, ${threads} threads, ${os.cpus()[0].model}, Node ${process.version}\n`,
  );
  const { text, sections = {}, chart } = await SUITES[name]();
  const parts = Object.entries(sections).map(([part, markdown]) => [`${name}-${part}`, markdown]);
  for (const [section, markdown] of [[name, text], ...parts]) {
    console.log(`${markdown}\n`);
    if (values.write) await writeToDocs(section, markdown);
  }
  if (values.write && chart) fs.writeFileSync(path.join(__dirname, `../docs/${name}.svg`), chart);
}

/** A process for each suite keeps one's garbage and optimised code from the next. */
function runAll(): void {
  const env = { ...process.env };
  if (values['own-kernel'])
    for (const name of ['OPENBLAS_CORETYPE', 'OPENBLAS_L2_SIZE']) delete env[name];
  const flags = process.argv.slice(2).filter((arg) => !positionals.includes(arg));
  for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
    if (!(name in SUITES))
      throw new Error(`no suite ${name}; there are ${Object.keys(SUITES).join(', ')}`);
    const args = [...process.execArgv, __filename, '--child', ...flags, name];
    const target = name.startsWith('wasm') ? { LAPACK_NATIVE_TARGET: 'wasm32' } : {};
    if (
      spawnSync(process.execPath, args, { env: { ...env, ...target }, stdio: 'inherit' }).status !==
      0
    )
      process.exitCode = 1;
  }
}

if (values.child) void runSuite(positionals[0]);
else runAll();
