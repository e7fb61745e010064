// The package here has a module that is not one, so an error which names it shows that it was chosen.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { loadBinary } from '../../../src/addon/loader';
import { refused } from '../../../src/addon/loader/failures';
import { thisHost, type Host } from '../../../src/addon/loader/host';
import { search } from '../../../src/addon/loader/search';
import { version } from '../../../src/generated/version';
import { inChild } from '../../support/child';
import { testOnWasm } from './support';

const MODULE = 'prebuilds/wasm32/lapack-native.wasm';
const CHOSEN = /lapack-native\.wasm does not load: [^]*It is damaged/;

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'choice-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

function hostOf(changes: Partial<Host>, files: Record<string, string> = { [MODULE]: 'text' }) {
  const root = fs.mkdtempSync(path.join(scratch, 'package-'));
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text, 'latin1');
  }
  return { ...thisHost(), root, chosen: undefined, wanted: undefined, ...changes };
}

function failure(...description: Parameters<typeof hostOf>): string {
  try {
    loadBinary(hostOf(...description));
  } catch (error) {
    expect(error).toMatchObject({ code: 'ERR_LAPACK_LOAD' });
    return (error as Error).message;
  }
  throw new Error('it loaded');
}

test.each(['darwin-arm64', 'darwin-x64', 'win32-arm64', 'freebsd-x64'])(
  '%s without a binary turns to WebAssembly, unless that is forbidden',
  (target) => {
    expect(failure({ target })).toMatch(CHOSEN);
    expect(failure({ target, wanted: 'native' })).toMatch(/no binary[^]*forbids WebAssembly$/);
    expect(failure({ target, chosen: path.join(scratch, 'gone.node') })).not.toMatch(CHOSEN);
  },
);

test.each(['linux-x64', 'linux-arm64', 'win32-x64'])(
  '%s without its binary does not, unless that is forced',
  (target) => {
    expect(failure({ target })).not.toMatch(/WebAssembly|\.wasm/);
    expect(failure({ target, wanted: 'wasm32' })).toMatch(CHOSEN);
  },
);

test("a Mac's damaged binary stays an error", () => {
  const files = { [MODULE]: 'text', 'prebuilds/darwin-arm64/lapack-native.node': 'text' };
  expect(failure({ target: 'darwin-arm64' }, files)).toMatch(/lapack-native\.node does not load/);
  expect(failure({ target: 'darwin-arm64' }, files)).not.toMatch(CHOSEN);
});

test("too old a macOS is no fault of the package's binary, but is of the user's own", () => {
  const host = hostOf({ target: 'darwin-arm64' });
  const message = 'Symbol not found: _a (built for macOS 14.0 which is newer than running OS)';
  const isUnsupported = (file: string) =>
    refused(host, search(host), file, { message }).isUnsupported;
  expect(['lapack-native.node', 'from-source.node'].map(isUnsupported)).toEqual([true, false]);
});

test('a missing module is named, with its cure', () => {
  expect(failure({ target: 'darwin-x64' }, {})).toMatch(/module is missing[^]*install again$/);
  const bundled = { target: 'darwin-x64', root: undefined, bundleFolders: [scratch] };
  expect(failure(bundled)).toContain(`${MODULE} beside the bundle`);
});

test.each(['wasm', 'WASM32', 'linux-x64'])('LAPACK_NATIVE_TARGET=%s is refused', (value) => {
  const message = inChild(
    async (lapack) => (async () => lapack.backend())().catch((error) => error.message),
    undefined,
    { env: { LAPACK_NATIVE_TARGET: value } },
  );
  expect(message).toContain(`LAPACK_NATIVE_TARGET must be 'native' or 'wasm32', got '${value}'`);
});

testOnWasm('the real module loads, and one of another version does not', () => {
  const real = fs.readFileSync(path.join(__dirname, '../../..', MODULE), 'latin1');
  expect(loadBinary(hostOf({ target: 'darwin-x64' }, { [MODULE]: real })).target).toBe('wasm32');
  const other = version.replace(/^\d/, '9');
  const files = { [MODULE]: real.replace(`${version}\n\0`, `${other}\n\0`) };
  expect(failure({ target: 'darwin-x64' }, files)).toContain(`is from version ${other}`);
});
