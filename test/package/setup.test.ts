import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const root = path.join(__dirname, '../..');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'setup-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

function writeScript(file: string, script: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

/**
 * What Node prints, by default what the build would link, on a machine that has only the given
 * commands (as shell scripts).
 */
function libraries(
  env: Record<string, string>,
  commands: Record<string, string> = {},
  args = ['scripts/native-config.mjs', 'libraries'],
) {
  const PATH = fs.mkdtempSync(path.join(scratch, 'bin-'));
  for (const [name, script] of Object.entries(commands)) writeScript(path.join(PATH, name), script);
  return spawnSync(process.execPath, args, {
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

  test.each(['darwin-arm64', 'linux-riscv', 'win32-arm64'])('%s cannot be built here', (name) => {
    expect(libraries({}, {}, ['scripts/native-config.mjs', 'sources', name])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`the target ${name} cannot be built on linux`),
    });
  });

  describe('an archive of OpenBLAS', () => {
    const sourcesFor = (version: string, members = 'blas_server.o dynamic.o') => {
      const ar = `[ $1 = p ] && echo OpenBLAS ${version} || printf '%s\\n' ${members}`;
      const env = { LAPACK_NATIVE_ARCHIVE: '/lib/libopenblas.a' };
      return libraries(env, { ar }, ['scripts/native-config.mjs', 'sources']);
    };

    test.each([
      ['0.3.21', true],
      ['0.3.28', true],
      ['0.3.29', false],
      ['0.3.34', false],
    ])('of version %s gets the repairs for older backends: %s', (version, isOlder) => {
      const { stdout } = sourcesFor(version);
      expect(stdout).toContain('native/backend/openblas/static/');
      expect(stdout.includes('native/backend/older/')).toBe(isOlder);
    });

    test.each([
      ['0.3.20', undefined, 'our repairs know 0.3.21 to 0.3.34'],
      ['0.3.35', undefined, 'our repairs know 0.3.21 to 0.3.34'],
      ['0.4.29', undefined, 'our repairs know 0.3.21 to 0.3.34'],
      ['0.3.29', 'blas_server_omp.o dynamic.o', 'need POSIX threads'],
      ['', undefined, 'is not an archive of OpenBLAS'],
    ])(
      'of version %j, with the members %s, is refused before any compiling',
      (version, members, why) => {
        expect(sourcesFor(version, members)).toMatchObject({
          status: 1,
          stderr: expect.stringContaining(why),
        });
      },
    );
  });

  describe('disguised as macOS, with a mock of Homebrew', () => {
    const TARGET = `Object.defineProperty(process, 'platform', { value: 'darwin' });
      import('./scripts/setup/targets.mjs').then(({ targetFor }) => console.log(JSON.stringify(targetFor())));`;

    function targetWith(formulas: Record<string, string>, dependencies: string) {
      const opt = fs.mkdtempSync(path.join(scratch, 'opt-'));
      // As on Apple's processors, gfortran has no libquadmath.
      const gfortran =
        'case $1 in *quadmath*) echo libquadmath.a ;; *) echo "/gcc/${1#*=}" ;; esac';
      for (const [name, file] of Object.entries(formulas))
        writeScript(path.join(opt, name, file), gfortran);
      const brew = `if [ $1 = deps ]; then printf '${dependencies}'; else echo ${opt}/$2; fi`;
      const { stdout, stderr } = libraries({}, { brew, 'pkg-config': 'echo -lopenblas' }, [
        '-e',
        TARGET,
      ]);
      return { ...JSON.parse(stdout.replaceAll(opt, '')), stderr };
    }
    const withoutLlvm = {
      openblas: 'lib/libopenblas.a',
      gcc: 'bin/gfortran',
      libomp: 'lib/libomp.a',
    };

    test.each([
      ['gcc', ['/gcc/libgomp.a', '/gcc/libgfortran.a', '/gcc/libgcc.a']],
      ['gcc\nlibomp', ['/libomp/lib/libomp.a', '/gcc/libgfortran.a', '/gcc/libgcc.a']],
    ])(
      'an OpenBLAS that needs %j is linked statically, and keeps its buffers',
      (needs, runtime) => {
        const target = targetWith({ ...withoutLlvm, llvm: 'bin/llvm-objcopy' }, needs);
        expect(target.folders).not.toContain('backend/openblas/static');
        expect(target).toMatchObject({
          backend: { linkage: 'static', libraries: ['/openblas/lib/libopenblas.a', ...runtime] },
          toolchain: { format: 'mach-o', prefix: '/llvm/bin/llvm-' },
          folders: expect.arrayContaining(['backend/static']),
        });
      },
    );

    test('without LLVM it is linked as a shared library, and the build says what is lost', () => {
      expect(targetWith(withoutLlvm, 'gcc')).toMatchObject({
        backend: { linkage: 'shared', libraries: ['-lopenblas'] },
        stderr: expect.stringContaining('brew install llvm'),
      });
    });
  });

  test('a configuration of OpenBLAS for Windows that has lost AVX2 or gfortran is refused', () => {
    const faults = (flags: string) => {
      const script = `import('./scripts/setup/windows/openblas.mjs')
        .then(({ configurationFaults }) => console.log(configurationFaults('${flags}').join()))`;
      return libraries({}, {}, ['-e', script]).stdout.trim();
    };
    expect(faults('-O2 -DF_INTERFACE_GFORT')).toBe('');
    expect(faults('-DNO_AVX2 -DF_INTERFACE_G77')).toBe(
      "has set NO_AVX2,has dropped gfortran's calling convention",
    );
  });

  test('the check of prebuilds finds each kind of fault', () => {
    const source = `
      int clock_gettime(), gnu_get_libc_version();
      void uv_run(), napi_create_external_arraybuffer(), dgesv_() __attribute__((weak));
      void leak() { uv_run(); napi_create_external_arraybuffer(); dgesv_(); clock_gettime(); }
      int version() { return gnu_get_libc_version(); }
      void napi_register_module_v1() {}`;
    const file = path.join(scratch, 'faulty.node');
    const flags = ['-w', '-shared', '-fPIC', '-o', file, '-Wl,--no-as-needed', '-lstdc++'];
    expect(spawnSync('cc', ['-x', 'c', '-', ...flags], { input: source }).status).toBe(0);
    const script = `import('./scripts/package/linux-checks.mjs')
      .then(({ linuxFaults }) => console.log(linuxFaults(process.argv[1]).join('\\n')))`;
    const faults = (binary: string) =>
      spawnSync(process.execPath, ['-e', script, binary], { cwd: root, encoding: 'utf8' }).stdout;
    expect(faults(file).split('\n')).toEqual(
      expect.arrayContaining([
        'lacks node_api_module_get_api_version_v1',
        'exports leak',
        'needs libstdc++.so.6',
        'imports uv_run, which is neither Node-API nor glibc',
        'imports dgesv_, which is neither Node-API nor glibc',
        expect.stringContaining('imports gnu_get_libc_version, which musl lacks'),
        'imports napi_create_external_arraybuffer, which Electron forbids',
      ]),
    );
    const versioned = fs.readFileSync(file, 'latin1').replaceAll('GLIBC_2.17\0', 'GLIBC_2.35\0');
    fs.writeFileSync(file, versioned, 'latin1');
    expect(faults(file)).toContain('needs GLIBC_2.35');
  });
}
