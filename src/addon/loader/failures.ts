// Why the binary did not load, and the cure for that cause.
import { builtin } from '../../common/builtins';
import { version } from '../../generated/version';
import type { Host } from './host';
import { ASAR, FROM_SOURCE, MODULE_IN_PACKAGE, PREBUILD, type Search } from './search';
import { shipped } from './shipped';

const path = builtin('path');

export interface Failure {
  /** The cause and its cure. */
  problem: string;
  /** Nothing is lost or broken: the package has no binary that this process could load. */
  isUnsupported: boolean;
  /** What the system's loader threw. */
  cause?: unknown;
}

const broken = (problem: string): Failure => ({ problem, isUnsupported: false });

const REINSTALL = 'Remove node_modules and install again';
const UNPACK =
  'Have the packager leave it unpacked: asarUnpack: ["**/*.node"] in electron-builder, ' +
  "or asar: { unpack: '*.node' } in Electron Forge";
const KEEP_EXTERNAL =
  'mark lapack-native as external (serverExternalPackages in Next.js) and deploy it in node_modules';

const prebuildOf = ({ target }: Host): string =>
  `node_modules/lapack-native/prebuilds/${target}/${PREBUILD}`;

function triedList({ files }: Search): string {
  const unseen =
    'permission' in process ? 'A file counts as missing unless --allow-fs-read covers it.\n' : '';
  return `Tried:\n  ${files.join('\n  ')}\n${unseen}`;
}

function buildAdvice({ root, isCheckout }: Search): string {
  if (isCheckout) return `Build it with "npm run build" in ${root}`;
  const script = path.join(root ?? 'node_modules/lapack-native', 'scripts/build-from-source.mjs');
  return `To build one against this system's LAPACK, run:\n\n    node "${script}"\n`;
}

export function notFound(host: Host, search: Search): Failure {
  const { target, chosen } = host;
  if (chosen !== undefined)
    return broken(`LAPACK_NATIVE_ADDON names ${search.files[0]}, which does not exist`);
  const tried = triedList(search);
  const isUnsupported = !shipped.targets.includes(target);
  if (host.root === undefined && (search.root === undefined || !isUnsupported)) {
    const cause = `this code is bundled, and the binary for ${target} is not with it. ${tried}`;
    const cure = `Copy ${prebuildOf(host)} beside the bundle, or ${KEEP_EXTERNAL}`;
    const caveat = `.\nIf the package has none for ${target}, build one first. ${buildAdvice(search)}`;
    return { problem: cause + cure + (isUnsupported ? caveat : ''), isUnsupported };
  }
  if (isUnsupported || search.isCheckout) {
    const problem = `there is no binary for ${target}. ${tried}${buildAdvice(search)}`;
    return { problem, isUnsupported };
  }
  const cure = search.files.some((file) => ASAR.test(file))
    ? `The app was packaged without it. ${UNPACK}`
    : `If a file tracer or a script copied the package here, have it include ${prebuildOf(host)}. ` +
      `If not, the installation is damaged. ${REINSTALL}`;
  return broken(
    `the package comes with a binary for ${target}, but it is missing. ${tried}${cure}`,
  );
}

/** Whether the file is one of our prebuilds or a copy of one, rather than the user's own build. */
const isPrebuild = (file: string): boolean => path.basename(file) === PREBUILD;

/** How to get a sound file in the place of this one. */
function replacementAdvice(host: Host, search: Search, file: string): string {
  if (host.chosen !== undefined) return 'Correct LAPACK_NATIVE_ADDON, or unset it';
  if (path.basename(file) === FROM_SOURCE) return `Remove it. ${buildAdvice(search)}`;
  if (search.isCheckout || !isPrebuild(file)) return buildAdvice(search);
  return host.bundleFolders.includes(path.dirname(file))
    ? `Copy ${prebuildOf(host)} there again, as a binary file`
    : REINSTALL;
}

export function cutShort(host: Host, search: Search, file: string): Failure {
  return broken(
    `${file} is damaged: its end is missing.\n${replacementAdvice(host, search, file)}`,
  );
}

// What the loaders of glibc, musl, macOS, Windows and Wine say.
const NOT_A_LIBRARY =
  /file too short|invalid ELF header|wrong ELF class|ELF load command|Exec format error|not a (valid )?mach-o|incompatible architecture|not a valid Win32 application|not designed to run on Windows|Bad EXE format/i;
const LIBRARY_NAMED =
  /^(.+?): cannot open shared object file: No such|Error loading shared library (.+?): No such|Library not loaded: (\S+)/;
const LIBRARY_UNNAMED =
  /specified (module|procedure) could not be found|(Module|Procedure) not found/;
const FORBIDDEN =
  /Permission denied|Operation not permitted|failed to map segment|Access (is )?denied|policy|contains a virus/i;

function newestGlibcMissed(reason: string): string | undefined {
  return [...reason.matchAll(/GLIBC_([\d.]+)' not found/g)]
    .map((match) => match[1])
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))[0];
}

/** @param error what the system's loader threw */
export function refused(
  host: Host,
  search: Search,
  file: string,
  error: { name?: string; message: string; code?: string | undefined },
): Failure {
  const reason = error.message.trim();
  if (error.code === 'ERR_DLOPEN_DISABLED') {
    const cure = 'Run Node without --no-addons, or with --allow-addons if it has --permission';
    return { problem: `this process may not load addons. ${cure}`, isUnsupported: true };
  }
  if (error.name === 'NotCapable')
    return { problem: `this process may not load addons. ${reason}`, isUnsupported: true };
  const isStock = isPrebuild(file) && host.chosen === undefined;
  if (/which is newer than running OS/.test(reason))
    return {
      problem: `this macOS is too old: ${reason}\n${buildAdvice(search)}`,
      isUnsupported: isStock,
    };
  const glibc = newestGlibcMissed(reason);
  if (glibc !== undefined) {
    const problem =
      `this system's glibc is too old: ${file} needs ${glibc} or later. ` +
      'Debian 12, Ubuntu 22.04, RHEL 9, Amazon Linux 2023 and Alpine can run the prebuilt binaries.\n' +
      buildAdvice(search);
    return { problem, isUnsupported: isStock };
  }
  const said = `${file} does not load on ${host.target}: ${reason}\n`;
  if (ASAR.test(file)) return broken(`${said}It is inside an asar archive. ${UNPACK}`);
  const library = LIBRARY_NAMED.exec(reason)?.slice(1).find(Boolean);
  // glibc says of a file for another CPU that it does not exist.
  if (NOT_A_LIBRARY.test(reason) || library === file) {
    const advice = replacementAdvice(host, search, file);
    return broken(`${said}It is damaged, or was made for another platform. ${advice}`);
  }
  if (library !== undefined)
    return broken(`${file} needs ${library}, which was not found. Install that library`);
  if (LIBRARY_UNNAMED.test(reason)) {
    return broken(
      isPrebuild(file)
        ? `${said}It needs only the DLLs of Windows itself, so this Windows is too old or lacks some of them`
        : `${said}A DLL that it links is missing or too old. Put the folder of LAPACK's DLLs in PATH`,
    );
  }
  if (FORBIDDEN.test(reason)) {
    const suspects = "the file's permissions, a noexec mount, a security policy or a virus scanner";
    return broken(`${said}The system does not let it run. Check for ${suspects}`);
  }
  return broken(said.trimEnd());
}

/** How to get a sound WebAssembly module. */
function moduleAdvice(host: Host, { root, isCheckout }: Search): string {
  const installed = `node_modules/lapack-native/${MODULE_IN_PACKAGE}`;
  if (isCheckout) return `Build it with "npm run build:wasm" in ${root}`;
  return host.root === undefined
    ? `Copy ${installed} beside the bundle, or ${KEEP_EXTERNAL}`
    : `If a file tracer or a script copied the package here, have it include ${installed}. If not: ${REINSTALL}`;
}

export function moduleNotFound(host: Host, search: Search): Failure {
  const tried = triedList(search);
  return broken(`the WebAssembly module is missing. ${tried}${moduleAdvice(host, search)}`);
}

export function moduleRefused(host: Host, search: Search, file: string, error: Error): Failure {
  const said = `${file} does not load: ${error.message}\n`;
  if (error.name === 'RangeError')
    return broken(`${said}The engine reserves up to 10 GB of addresses for it. Raise "ulimit -v"`);
  if (/simd/i.test(error.message)) return broken(`${said}It needs a CPU with SSE4.1 or Neon`);
  return broken(`${said}It is damaged or cannot be read. ${moduleAdvice(host, search)}`);
}

export function mismatched(file: string, found: unknown): Failure {
  const identity = typeof found === 'string' ? `from version ${found}` : 'not ours';
  return broken(
    `${file} is ${identity}, and this code is version ${version}. Use the binary of the same version`,
  );
}
