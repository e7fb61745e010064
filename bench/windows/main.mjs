// The Windows binary under Wine against the Linux one. Run `.ci/release` first, which builds both
// and installs Wine and the two Nodes. Usage: node bench/windows/main.mjs
import assert from 'node:assert/strict';
import path from 'node:path';
import { root } from '../../scripts/setup/shell.mjs';
import { shell, tool } from '../../test/package/trials/support.mjs';
import { underWine, windowsPath } from '../../test/package/trials/wine.mjs';

const ROUNDS = 5;
const binary = (target) => path.join(root, 'prebuilds', target, 'lapack-native.node');
const measure = (node, addon) =>
  JSON.parse(shell(root, [...node, 'bench/windows/measure.cjs'], { LAPACK_NATIVE_ADDON: addon }));

const rounds = Array.from({ length: ROUNDS }, () => ({
  linux: measure([tool('node-20/bin/node')], binary('linux-x64')),
  wine: measure(underWine(), windowsPath(binary('win32-x64'))),
}));
const [{ linux, wine }] = rounds;
assert.equal(wine.kernel, linux.kernel);

const median = (of) => rounds.map(of).sort((a, b) => a - b)[ROUNDS >> 1];
console.log(`| ${linux.kernel} kernel | Linux, µs | Wine, µs | Wine's speed over Linux's |`);
console.log('| --- | --- | --- | --- |');
for (const name of Object.keys(linux.times)) {
  const times = ['linux', 'wine'].map(
    (side) => +median((round) => round[side].times[name]).toPrecision(3),
  );
  const ratio = median((round) => round.linux.times[name] / round.wine.times[name]);
  console.log(`| ${name} | ${times.join(' | ')} | ${ratio.toFixed(2)} |`);
}
