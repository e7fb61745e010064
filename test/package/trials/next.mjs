// Next.js apps with a route handler and a server component, as docs/bundling.md describes them.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once as nextEvent } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readJson, root } from '../../../scripts/setup/shell.mjs';
import {
  attempt,
  emptyFolder,
  installedProject,
  packageIn,
  shell,
  tarball,
  tool,
  userEnvironment,
  write,
} from './support.mjs';

const HOST = '127.0.0.1';
const SERVER_LIMIT_MS = 300_000;
const answerOn = (target) => `solved 1,2 1,2 1,2 1,2 true ${target ?? `linux-${process.arch}`}`;

const quietly = {
  NEXT_TELEMETRY_DISABLED: '1',
  NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
  NODE_OPTIONS: `--require ${JSON.stringify(path.join(root, 'test/package/app/offline.cjs'))}`,
};

/** Turbopack follows no symbolic link out of the project, and copying Next.js takes long. */
function linkOrCopy(from, to) {
  fs.mkdirSync(path.dirname(to), { recursive: true });
  if (attempt(root, ['cp', '-alT', from, to]).status !== 0) shell(root, ['cp', '-afT', from, to]);
}

/** Puts a package of the tools into a project, with what it depends on. */
function addTool(project, name) {
  const place = path.join(project, 'node_modules', name);
  if (fs.existsSync(place) || !fs.existsSync(tool(name))) return;
  linkOrCopy(tool(name), place);
  const { dependencies } = readJson(path.join(place, 'package.json'));
  for (const each of Object.keys(dependencies ?? {})) addTool(project, each);
}

function addNext(project, app) {
  for (const name of ['next', `@next/swc-linux-${process.arch}-gnu`, 'react', 'react-dom'])
    addTool(project, name);
  fs.cpSync(path.join(root, 'test/package/app/next'), path.join(app, 'app'), { recursive: true });
}

function writePackage(folder, manifest) {
  fs.mkdirSync(folder, { recursive: true });
  write(folder, 'package.json', [JSON.stringify({ private: true, ...manifest })]);
}

function npmApp() {
  const top = emptyFolder('next');
  writePackage(top, { name: 'web' });
  linkOrCopy(packageIn(installedProject()), packageIn(top));
  addNext(top, top);
  return { top, app: top };
}

/** A library of the workspace uses the package. Only if the app names it too has it a link to it. */
function pnpmMonorepo({ isNamedByApp }) {
  const top = emptyFolder('monorepo');
  const [app, library] = ['apps/web', 'packages/answers'].map((each) => path.join(top, each));
  const dependencies = { 'lapack-native': `file:${tarball()}` };
  writePackage(top, { name: 'top' });
  writePackage(app, {
    name: 'web',
    dependencies: { answers: 'workspace:*', ...(isNamedByApp && dependencies) },
  });
  writePackage(library, { name: 'answers', dependencies });
  write(top, 'pnpm-workspace.yaml', ['packages: [apps/*, packages/*]']);
  shell(top, [
    tool('@pnpm/exe.linux-x64/pnpm'),
    'install',
    '--offline',
    '--store-dir',
    emptyFolder('store'),
  ]);
  addNext(top, app);
  fs.renameSync(path.join(app, 'app/answers.js'), path.join(library, 'index.js'));
  write(app, 'app/answers.js', ["export { answers } from 'answers';"]);
  return { top, app };
}

const next = (top, ...args) => [
  process.execPath,
  path.join(top, 'node_modules/next/dist/bin/next'),
  ...args,
];

function build({ top, app }, flags) {
  const { status, stdout, stderr } = attempt(app, next(top, 'build', ...flags), quietly);
  assert.equal(status, 0, stdout + stderr);
  assert.doesNotMatch(stdout + stderr, /warn|⚠/i);
}

async function freePort() {
  const server = net.createServer().listen(0, HOST);
  await nextEvent(server, 'listening');
  const { port } = server.address();
  await nextEvent(server.close(), 'close');
  return port;
}

/** Starts a server, checks the answer of the route and of the page, and stops it. */
async function serves(cwd, [command, ...args], target) {
  const port = await freePort();
  const env = {
    ...userEnvironment,
    ...quietly,
    HOSTNAME: HOST,
    PORT: `${port}`,
    LAPACK_NATIVE_TARGET: target,
  };
  const server = spawn(command, args, { cwd, env, detached: true });
  const closed = nextEvent(server, 'close');
  let printed = '';
  for (const stream of [server.stdout, server.stderr])
    stream.on('data', (text) => (printed += text));
  const signal = AbortSignal.timeout(SERVER_LIMIT_MS);
  try {
    while (!printed.includes('Ready') && server.exitCode === null)
      await sleep(50, null, { signal });
    assert.equal(server.exitCode, null, printed);
    for (const route of ['/api', '/']) {
      const text = await (await fetch(`http://${HOST}:${port}${route}`, { signal })).text();
      assert.ok(text.includes(answerOn(target)), `${route} gave ${text.slice(0, 200)}\n${printed}`);
    }
    assert.doesNotMatch(printed, /warn|⚠/i);
  } finally {
    // The whole group, since `next dev` has children.
    if (server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
    await closed;
  }
}

async function defaultApp(...flags) {
  const project = npmApp();
  const { top } = project;
  build(project, flags);
  await serves(emptyFolder('elsewhere'), next(top, 'start', top, '--hostname', HOST));
  await serves(top, next(top, 'dev', '--hostname', HOST, ...flags));
}

/** Runs a copy of the standalone output after the project has gone. */
async function standalone(project, flags, settings = {}) {
  const { top, app } = project;
  const config = JSON.stringify({ output: 'standalone', ...settings });
  write(app, 'next.config.js', [`module.exports = ${config};`]);
  write(app, 'private.txt', ['Nothing imports this.']);
  build(project, flags);
  const deployed = emptyFolder('deployed');
  shell(app, ['cp', '-aT', '.next/standalone', deployed]);
  fs.rmSync(top, { recursive: true });
  const files = shell(deployed, ['find', '-type', 'f']).split('\n');
  const needless =
    /private\.txt|\/app\/answers\.js|lapack-native\/(docs|native|scripts|deps)\/|\.d\.m?ts$/;
  assert.deepEqual(
    files.filter((file) => needless.test(file) && !file.includes('/node_modules/next/')),
    [],
  );
  const server = path.join(deployed, path.relative(top, app), 'server.js');
  await serves(emptyFolder('elsewhere'), [process.execPath, server]);
  await serves(emptyFolder('elsewhere'), [process.execPath, server], 'wasm32');
}

const EXTERNAL = { serverExternalPackages: ['lapack-native'] };

export default {
  'next-turbopack': () => defaultApp(),
  'next-webpack': () => defaultApp('--webpack'),
  'next-standalone-turbopack': () => standalone(pnpmMonorepo({ isNamedByApp: false }), []),
  'next-standalone-webpack': () =>
    standalone(pnpmMonorepo({ isNamedByApp: true }), ['--webpack'], EXTERNAL),
  'next-external': () => standalone(npmApp(), [], EXTERNAL),
};
