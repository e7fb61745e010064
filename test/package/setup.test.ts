import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const root = path.join(__dirname, '../..');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'setup-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

/** What the build would link, on a machine that has only the given commands (as shell scripts). */
function libraries(env: Record<string, string>, commands: Record<string, string> = {}) {
  const PATH = fs.mkdtempSync(path.join(scratch, 'bin-'));
  for (const [name, script] of Object.entries(commands))
    fs.writeFileSync(path.join(PATH, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return spawnSync(process.execPath, ['scripts/native-config.mjs', 'libraries'], {
    cwd: root,
    env: { PATH, LAPACK_NATIVE_BACKEND: 'system', ...env },
    encoding: 'utf8',
  });
}

test('an unknown LAPACK_NATIVE_BACKEND is refused', () => {
  expect(libraries({ LAPACK_NATIVE_BACKEND: 'mkl' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('must be "auto" or "system", got "mkl"'),
  });
});

test.each(['package-lock.json', 'test/package/tools/package-lock.json'])(
  '%s names no registry',
  (file) => expect(fs.readFileSync(path.join(root, file), 'utf8')).not.toContain('"resolved"'),
);

if (process.platform === 'linux') {
  test.each([
    ['apt-get', 'sudo apt-get install libopenblas-dev pkg-config'],
    ['dnf', 'sudo dnf install openblas-devel pkgconf'],
    ['apk', 'apk add openblas-dev lapack-dev pkgconf'],
  ])('with no LAPACK, set-up stops with the command for %s', (manager, command) => {
    expect(libraries({}, { [manager]: 'true' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`\n    ${command}\n`),
    });
  });

  test('pkg-config is asked for LAPACK and BLAS if it has no OpenBLAS', () => {
    const script = '[ "$*" = "--libs lapack blas" ] && echo -L/opt/lib -llapack -lblas';
    expect(libraries({}, { 'pkg-config': script }).stdout).toContain(
      '-Wl,-rpath,/opt/lib\n-L/opt/lib\n-llapack\n-lblas\n',
    );
  });

  test('the folders of LAPACK_NATIVE_LIBS are searched at run time', () => {
    expect(libraries({ LAPACK_NATIVE_LIBS: '/a/liblapack.so;-L/b;-lblas' }).stdout).toContain(
      '-Wl,-rpath,/a\n-Wl,-rpath,/b\n/a/liblapack.so\n-L/b\n-lblas\n',
    );
  });

  test('the check of prebuilds finds each kind of fault', () => {
    const source = `
      int clock_gettime();
      void uv_run(), napi_create_external_arraybuffer(), dgesv_() __attribute__((weak));
      void leak() { uv_run(); napi_create_external_arraybuffer(); dgesv_(); clock_gettime(); }
      void napi_register_module_v1() {}`;
    const file = path.join(scratch, 'faulty.node');
    const flags = ['-w', '-shared', '-fPIC', '-o', file, '-Wl,--no-as-needed', '-lstdc++'];
    expect(spawnSync('cc', ['-x', 'c', '-', ...flags], { input: source }).status).toBe(0);
    const script = `import('./scripts/package/binary-checks.mjs')
      .then(({ binaryFaults }) => console.log(binaryFaults(process.argv[1]).join('\\n')))`;
    const faults = (binary: string) =>
      spawnSync(process.execPath, ['-e', script, binary], { cwd: root, encoding: 'utf8' }).stdout;
    expect(faults(file).split('\n')).toEqual(
      expect.arrayContaining([
        'lacks node_api_module_get_api_version_v1',
        'exports leak',
        'needs libstdc++.so.6',
        'imports uv_run, which is neither Node-API nor glibc',
        'imports dgesv_, which is neither Node-API nor glibc',
        'imports napi_create_external_arraybuffer, which Electron forbids',
      ]),
    );
    const versioned = fs.readFileSync(file, 'latin1').replaceAll('GLIBC_2.17\0', 'GLIBC_2.35\0');
    fs.writeFileSync(file, versioned, 'latin1');
    expect(faults(file)).toContain('needs GLIBC_2.35');
  });
}
