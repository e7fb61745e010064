import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { loadBinary } from '../../src/addon/loader';
import { refused } from '../../src/addon/loader/failures';
import { thisHost, type Host } from '../../src/addon/loader/host';
import { search } from '../../src/addon/loader/search';
import { version } from '../../src/generated/version';
import { inChild } from '../support/child';

const built = search(thisHost()).files.find((file) => fs.existsSync(file))!;
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'loader-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

/** An installed package that holds the given (empty) files, and a process that runs it. */
function installed(changes: Partial<Host> = {}, files: string[] = [], appName = 'app') {
  const app = path.join(fs.mkdtempSync(path.join(scratch, 'case-')), appName);
  const root = path.join(app, 'node_modules/lapack-native');
  for (const file of ['package.json', ...files]) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), '');
  }
  const folder = path.join(root, 'dist/addon/loader');
  const host = { target: 'linux-x64', isMusl: false, chosen: undefined, folder, ...changes };
  const command = `node "${path.join(root, 'scripts/build-from-source.mjs')}"`;
  const binary = (name: string) => path.join(root, 'prebuilds', host.target, name);
  return { app, host, command, binary };
}

function failure(host: Host): string {
  try {
    loadBinary(host);
  } catch (error) {
    expect(error).toMatchObject({ code: 'ERR_LAPACK_LOAD' });
    return (error as Error).message;
  }
  throw new Error('it loaded');
}

/** The error of a process whose binary has one string replaced by another of the same length. */
function failureWithPatch(text: string | RegExp, replacement: string) {
  const file = path.join(scratch, 'patched.node');
  fs.writeFileSync(file, fs.readFileSync(built, 'latin1').replaceAll(text, replacement), 'latin1');
  const body = (lapack) => {
    try {
      return lapack.backend();
    } catch (error) {
      return (error as Error).message;
    }
  };
  return inChild(body, undefined, { env: { LAPACK_NATIVE_ADDON: file } });
}

describe('the search', () => {
  test('prefers a build from source to the prebuild', () => {
    const { host, binary } = installed();
    expect(search(host).files).toEqual([binary('from-source.node'), binary('lapack-native.node')]);
  });

  test('looks beside a bundle, then in node_modules above it', () => {
    const { app, host, binary } = installed();
    const folder = path.join(app, 'out/server');
    expect(search({ ...host, folder }).files).toEqual([
      path.join(folder, 'lapack-native.node'),
      binary('from-source.node'),
      binary('lapack-native.node'),
    ]);
  });

  test('looks outside an asar archive first', () => {
    const { host, binary } = installed({}, [], 'app.asar');
    const inside = binary('lapack-native.node');
    expect(search(host).files.slice(2)).toEqual([
      inside.replace('.asar', '.asar.unpacked'),
      inside,
    ]);
  });

  test('takes the binary that LAPACK_NATIVE_ADDON names', () => {
    const { host } = installed({ chosen: built }, ['prebuilds/linux-x64/lapack-native.node']);
    expect(loadBinary(host)).toMatchObject({ version });
  });
});

describe('a failure names its cause and cure', () => {
  test('a platform with no prebuild', () => {
    const { host, command, binary } = installed({ target: 'freebsd-riscv64' });
    const message = failure(host);
    expect(message).toContain('there is no binary for freebsd-riscv64');
    expect(message).toContain(binary('lapack-native.node'));
    expect(message).toContain(command);
  });

  test('musl', () => {
    const { host, command } = installed({ isMusl: true }, [
      'prebuilds/linux-x64/lapack-native.node',
    ]);
    expect(failure(host)).toContain('need glibc, and this linux-x64 system has musl');
    expect(failure(host)).toContain(command);
  });

  test('a checkout that is not built', () => {
    expect(failure(installed({}, ['spec/index.ts']).host)).toContain('"npm run build"');
  });

  test('a bundle without the binary', () => {
    const { host } = installed({ folder: scratch });
    expect(failure(host)).toContain('Copy node_modules/lapack-native/prebuilds/linux-x64/');
  });

  test('a LAPACK_NATIVE_ADDON that names nothing', () => {
    const chosen = path.join(scratch, 'absent.node');
    expect(failure(installed({ chosen }).host)).toContain(`${chosen}, which does not exist`);
  });

  test('a damaged binary', () => {
    const { host, command, binary } = installed({}, ['prebuilds/linux-x64/lapack-native.node']);
    expect(failure(host)).toContain(`${binary('lapack-native.node')} does not load on linux-x64`);
    expect(failure(host)).toContain(command);
  });

  test('a library that Homebrew no longer has', () => {
    const { host } = installed();
    const reason =
      'dlopen(a.node, 0x0001): Library not loaded: /opt/libopenblas.0.dylib\n  Referenced';
    expect(refused(host, search(host), 'a.node', reason)).toContain(
      'a.node needs /opt/libopenblas.0.dylib, which was not found',
    );
  });

  // Patching breaks a signature elsewhere, and these are the words of glibc's loader.
  if (process.platform === 'linux' && !thisHost().isMusl) {
    test('too old a glibc', () => {
      expect(failureWithPatch(/GLIBC_2\.\d\d/g, 'GLIBC_2.99')).toMatch(
        /glibc is too old: .* needs 2\.99/,
      );
    });

    test('a missing library', () => {
      expect(failureWithPatch('libm.so.6\0', 'libq.so.6\0')).toContain(
        'needs libq.so.6, which was not found',
      );
    });

    test('a binary of another version', () => {
      const other = version.replace(/^\d/, '9');
      expect(failureWithPatch(`${version}\0`, `${other}\0`)).toContain(
        `is from version ${other}, and this code is version ${version}`,
      );
    });
  }
});

test('importing does not load the binary', () => {
  const env = { LAPACK_NATIVE_ADDON: path.join(scratch, 'absent.node') };
  expect(inChild((lapack) => typeof lapack.dgesv, undefined, { env })).toBe('function');
});
