import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { backend } from 'lapack-native';
import { loadBinary } from '../../src/addon/loader';
import { refused } from '../../src/addon/loader/failures';
import { mapsMusl, placeOfCode, thisHost, type Host } from '../../src/addon/loader/host';
import { loadNative } from '../../src/addon/loader/native';
import { search } from '../../src/addon/loader/search';
import { version } from '../../src/generated/version';
import { inChild, type ChildOptions } from '../support/child';

const built = search(thisHost()).files.find((file) => fs.existsSync(file))!;
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'loader-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const PREBUILD = 'prebuilds/linux-x64/lapack-native.node';
const COMPILING = /build-from-source|npm run build/;

/** Makes a package that holds the given (empty) files. */
function packageAt(root: string, files: string[] = [], itsVersion = version): string {
  for (const file of ['package.json', ...files]) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), '');
  }
  fs.writeFileSync(path.join(root, 'package.json'), JSON.stringify({ version: itsVersion }));
  return root;
}

const newApp = (name = 'app') => path.join(fs.mkdtempSync(path.join(scratch, 'case-')), name);

const hostWith = (changes: Partial<Host>): Host => ({
  target: 'linux-x64',
  isMusl: false,
  root: undefined,
  bundleFolders: [],
  origin: undefined,
  chosen: undefined,
  wanted: undefined,
  ...changes,
});

/** An installed package, and a process that runs it. */
function installed(changes: Partial<Host> = {}, files: string[] = [], appName = 'app') {
  const app = newApp(appName);
  const root = packageAt(path.join(app, 'node_modules/lapack-native'), files);
  const host = hostWith({ root, ...changes });
  const command = `node "${path.join(root, 'scripts/build-from-source.mjs')}"`;
  const binary = (name: string) => path.join(root, 'prebuilds', host.target, name);
  return { app, host, command, binary };
}

const bundledIn = (app: string, changes: Partial<Host> = {}) =>
  hostWith({ bundleFolders: [path.join(app, 'out/server')], ...changes });

function failure(host: Host): string {
  try {
    loadBinary(host);
  } catch (error) {
    expect(error).toMatchObject({ code: 'ERR_LAPACK_LOAD' });
    return (error as Error).message;
  }
  throw new Error('it loaded');
}

/** Runs in a process of its own, which a bad binary could crash. */
function failureInChild(options: ChildOptions) {
  const body = (lapack) => {
    try {
      return lapack.backend();
    } catch (error) {
      return (error as Error).message;
    }
  };
  return inChild(body, undefined, options);
}

function failureWithBinary(change: (bytes: string) => string) {
  const file = path.join(scratch, 'patched.node');
  fs.writeFileSync(file, change(fs.readFileSync(built, 'latin1')), 'latin1');
  return failureInChild({ env: { LAPACK_NATIVE_ADDON: file } });
}

/** The error of a process whose binary has one string replaced by another of the same length. */
const failureWithPatch = (text: string | RegExp, replacement: string) =>
  failureWithBinary((bytes) => bytes.replaceAll(text, replacement));

describe('the host', () => {
  test.each([
    ['/lib/ld-musl-x86_64.so.1', true],
    ['/lib/libc.musl-aarch64.so.1', true],
    ['/home/me/unpacked here/usr/lib/x86_64-linux-musl/libc.so', true],
    ['/opt/libc.so (deleted)', true],
    ['/usr/lib/x86_64-linux-gnu/libc.so.6', false],
    ['/lib64/libc-2.28.so', false],
    ['/srv/ld-musl-tests/node', false],
  ])('with %s mapped, musl is %s', (file, isMusl) => {
    const maps = `7f10-7f20 r-xp 00014000 08:01 77   ${file}\n7ffc-7ffd rw-p 00000000 00:00 0   [stack]\n`;
    expect(mapsMusl(maps)).toBe(isMusl);
  });

  test('the target tells musl from glibc, though one file serves both', () => {
    const targetOn = (isMusl: boolean) => loadBinary(hostWith({ chosen: built, isMusl })).target;
    expect([targetOn(false), targetOn(true)]).toEqual(['linux-x64', 'linux-x64-musl']);
  });

  test('backend() gives the target', () => {
    const { target, isMusl } = thisHost();
    expect(target).toBe(`${process.platform}-${process.arch}`);
    expect(backend().target).toBe(isMusl ? `${target}-musl` : target);
  });

  test("Turbopack's __dirname is no folder, but tells where the package was", () => {
    const { prepareStackTrace, stackTraceLimit } = Error;
    expect(placeOfCode('/ROOT/libs/node_modules/lapack-native/dist/addon/loader')).toEqual({
      root: undefined,
      bundleFolders: [path.join(__dirname, '../../src/addon/loader')],
      origin: 'libs/node_modules/lapack-native',
    });
    expect(Error.stackTraceLimit).toBe(stackTraceLimit);
    expect(Error.prepareStackTrace).toBe(prepareStackTrace);
  });
});

describe('the search', () => {
  test.each([false, true])('prefers a build from source to the prebuild; musl: %s', (isMusl) => {
    const { host, binary } = installed({ isMusl });
    expect(search(host).files).toEqual([binary('from-source.node'), binary('lapack-native.node')]);
  });

  test('looks beside a bundle, then in node_modules above it', () => {
    const { app, binary } = installed();
    expect(search(bundledIn(app)).files).toEqual([
      path.join(app, 'out/server/lapack-native.node'),
      binary('from-source.node'),
      binary('lapack-native.node'),
    ]);
  });

  test('looks where the bundler found the package', () => {
    const { app } = installed();
    const origin = 'libs/math/node_modules/lapack-native';
    const root = packageAt(path.join(app, origin));
    expect(search(bundledIn(app, { origin })).root).toBe(root);
  });

  test("finds this version in pnpm's store, past the others", () => {
    const app = newApp();
    const stored = (each: string) =>
      path.join(app, `node_modules/.pnpm/lapack-native@${each}/node_modules/lapack-native`);
    packageAt(path.join(app, 'out/node_modules/lapack-native'), [], '0.0.2');
    packageAt(stored('0.0.1'), [], '0.0.1');
    const root = packageAt(stored(version));
    expect(search(bundledIn(app)).root).toBe(root);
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
    const { host } = installed({ chosen: built }, [PREBUILD]);
    expect(loadBinary(host).exports).toMatchObject({ version });
  });
});

describe('a failure names its cause and cure', () => {
  /** The message for a fault of the installation, which compiling is no answer to. */
  function fault(host: Host): string {
    expect(loadNative(host)).toMatchObject({ isUnsupported: false });
    expect(failure(host)).not.toMatch(COMPILING);
    return failure(host);
  }

  test('a platform with no prebuild', () => {
    const { app, host, command, binary } = installed({ target: 'freebsd-riscv64' });
    for (const each of [host, bundledIn(app, { target: host.target })]) {
      const message = failure(each);
      expect(message).toContain('there is no binary for freebsd-riscv64');
      expect(message).toContain(binary('lapack-native.node'));
      expect(message).toContain(command);
      expect(loadNative(each)).toMatchObject({ isUnsupported: true });
    }
  });

  test.each(['linux-x64', 'linux-arm64', 'win32-x64'])('a lost prebuild for %s', (target) => {
    expect(fault(installed({ target }).host)).toMatch(
      RegExp(`a binary for ${target}, but it is missing.*file tracer.*install again`, 's'),
    );
  });

  test('a checkout that is not built', () => {
    expect(failure(installed({}, ['spec/index.ts']).host)).toContain('"npm run build"');
  });

  test('a bundle without the binary, with or without the rest of the package', () => {
    for (const app of [newApp(), installed().app])
      expect(fault(bundledIn(app))).toContain(`Copy node_modules/lapack-native/${PREBUILD}`);
  });

  test('an asar archive without the binary, or with it inside', () => {
    expect(fault(installed({}, [], 'app.asar').host)).toMatch(/packaged without it.*asarUnpack/);
    expect(fault(installed({}, [PREBUILD], 'app.asar').host)).toMatch(/inside an asar.*asarUnpack/);
  });

  test('a LAPACK_NATIVE_ADDON that names nothing', () => {
    const chosen = path.join(scratch, 'absent.node');
    expect(fault(installed({ chosen }).host)).toContain(`${chosen}, which does not exist`);
  });

  test('a damaged binary', () => {
    const { host, binary } = installed({}, [PREBUILD]);
    fs.writeFileSync(binary('lapack-native.node'), 'Not a library. '.repeat(100));
    expect(fault(host)).toContain(`${binary('lapack-native.node')} does not load on linux-x64`);
    expect(fault(host)).toMatch(/It is damaged.*install again/);
  });

  test('a process that may not load addons', () => {
    const options = { flags: ['--no-addons'], env: { LAPACK_NATIVE_TARGET: 'native' } };
    expect(failureInChild(options)).toContain('without --no-addons');
  });

  test.each([
    [
      'from-source',
      'dlopen(a, 0x0001): Library not loaded: /opt/libz.dylib\n  Referenced',
      'needs /opt/libz.dylib,',
    ],
    [
      'from-source',
      'Error loading shared library libq.so.3: No such file or directory (needed by a)',
      'needs libq.so.3,',
    ],
    [
      'from-source',
      'The specified module could not be found.\r\n\\\\?\\C:\\a',
      "LAPACK's DLLs in PATH",
    ],
    ['from-source', '\\\\?\\C:\\a is not a valid Win32 application.\r\n', 'build-from-source.mjs'],
    ['lapack-native', '\\\\?\\C:\\a is not a valid Win32 application.\r\n', 'install again'],
    ['lapack-native', 'Error loading shared library a: Exec format error', 'install again'],
    ['lapack-native', 'The specified procedure could not be found.\r\n', 'Windows is too old'],
    ['lapack-native', 'An Application Control policy has blocked this file.\r\n', 'not let it run'],
    ['lapack-native', 'a: failed to map segment from shared object', 'noexec'],
  ])('%s.node is refused with %j', (name, message, advice) => {
    const { host, binary } = installed();
    expect(refused(host, search(host), binary(`${name}.node`), { message })).toEqual({
      problem: expect.stringContaining(advice),
      isUnsupported: false,
    });
  });

  // Patching breaks a signature elsewhere, and these are the words of glibc's loader.
  if (process.platform === 'linux' && !thisHost().isMusl) {
    test('too old a glibc', () => {
      expect(failureWithPatch(/GLIBC_2\.\d\d/g, 'GLIBC_2.99')).toMatch(
        /glibc is too old: .* needs 2\.99/,
      );
    });

    test('a binary that was cut short', () => {
      expect(failureWithBinary((bytes) => bytes.slice(0, 2 ** 20))).toContain('end is missing');
    });

    test('a binary for another CPU', () => {
      const forSparc = (bytes: string) => `${bytes.slice(0, 18)}\x2b${bytes.slice(19)}`;
      expect(failureWithBinary(forSparc)).toContain('made for another platform');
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

test('a bundle that may read only its own folder finds its binary, or says what it lacks', () => {
  const bundle = fs.mkdtempSync(path.join(scratch, 'confined-'));
  const host = hostWith({ target: thisHost().target, bundleFolders: [bundle], wanted: 'native' });
  const code = path.join(__dirname, '../../dist');
  const script = `try {
      console.log(require(${JSON.stringify(path.join(code, 'addon/loader'))}).loadBinary(${JSON.stringify(host)}).target);
    } catch (error) { console.log(error.code, error.message); }`;
  const flags = [
    process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission',
    ...['--allow-addons', `--allow-fs-read=${bundle}`, `--allow-fs-read=${code}`],
  ];
  const printed = () => `${spawnSync(process.execPath, [...flags, '--eval', script]).stdout}`;
  expect(printed()).toMatch(/^ERR_LAPACK_LOAD [^]*--allow-fs-read/);
  fs.copyFileSync(built, path.join(bundle, 'lapack-native.node'));
  expect(printed().trim()).toBe(host.target);
});

test('importing does not load the binary', () => {
  const env = { LAPACK_NATIVE_ADDON: path.join(scratch, 'absent.node') };
  expect(inChild((lapack) => typeof lapack.dgesv, undefined, { env })).toBe('function');
});
