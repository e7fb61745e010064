// Makes room for our repairs in a static backend, with no help from the linker. The object file
// that defines a repaired function is copied out of the archive with that function renamed, and we
// define the old name. See native/backend/intercept.h.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { output, root, run, stop } from './shell.mjs';
import { renameInWasm } from './wasm-symbols.mjs';

/**
 * @typedef {object} Toolchain
 * @property {'elf' | 'coff' | 'mach-o' | 'wasm'} format of its object files
 * @property {string} prefix of its commands, such as "aarch64-linux-gnu-" or "llvm-"
 */

/** @typedef {{ name: string, caller: string }} Diversion of the calls beside the function `caller` */
/** @typedef {{ replaced: string[], diverted: Diversion[], kernels?: string[] }} Marks */
/** @typedef {{ name: string, member: string, isDefined: boolean }} ArchiveSymbol */

/** What these source files take the place of. @param {string[]} sources @returns {Marks} */
export function marksIn(sources) {
  const text = sources.map((file) => fs.readFileSync(path.resolve(root, file), 'utf8')).join('\n');
  /** @param {RegExp} pattern */
  const named = (pattern) => [...text.matchAll(pattern)].map(([, name]) => name);
  return {
    replaced: named(/^(?:INTERCEPT\w*|REPLACES)\((\w+)/gm),
    diverted: [...text.matchAll(/^DIVERTS\((\w+), (\w+)/gm)].map(([, name, caller]) => ({
      name,
      caller,
    })),
    kernels: named(/^KERNEL\((\w+)/gm),
  };
}

/** @param {Toolchain} toolchain */
const underscoreOf = ({ format }) => (format === 'mach-o' ? '_' : '');

/** One archive, and a folder that keeps what has been made from it. */
export class Archive {
  /** @param {string} file @param {Toolchain} toolchain @param {string} cache */
  constructor(file, toolchain, cache) {
    const { size, mtimeMs } = fs.statSync(file);
    this.file = file;
    this.toolchain = toolchain;
    this.folder = path.join(cache, digest([file, size, mtimeMs]));
    fs.mkdirSync(this.folder, { recursive: true });
  }

  /** @type {ArchiveSymbol[] | undefined} */
  #symbols;

  /** Those with external linkage, by their names in C. */
  get symbols() {
    if (this.#symbols) return this.#symbols;
    const listing = this.#kept('symbols.txt', (file) => {
      const nm = `${this.toolchain.prefix}nm`;
      const text = output(nm, ['-A', '-P', '-g', this.file]);
      fs.writeFileSync(file, text ?? stop(`${nm} cannot read ${this.file}`));
    });
    const row = RegExp(`\\[([^\\]]+)\\]: ${underscoreOf(this.toolchain)}(\\S+) (\\w)`, 'g');
    return (this.#symbols = [...fs.readFileSync(listing, 'utf8').matchAll(row)].map(
      ([, member, name, type]) => ({ name, member, isDefined: !'Uwv'.includes(type) }),
    ));
  }

  /**
   * The object files to link before the archive, each with the new names of its symbols.
   * @param {Marks} marks @returns {{ object: string, renames: Map<string, string> }[]}
   */
  renamedMembers({ replaced, diverted, kernels = [] }) {
    const ours = new Set([...replaced, ...kernels]);
    /** @param {string} caller */
    const memberWith = (caller) =>
      this.symbols.find(({ name, isDefined }) => isDefined && name === caller)?.member;
    const calls = new Set(diverted.map(({ name, caller }) => `${memberWith(caller)} ${name}`));
    /** @type {Map<string, Map<string, string>>} */
    const byMember = new Map();
    for (const { name, member, isDefined } of this.symbols) {
      if (!(isDefined ? ours.has(name) : calls.has(`${member} ${name}`))) continue;
      // A kernel of native/backend/simd is itself the original that a repair calls.
      const role = kernels.includes(name) ? 'reference' : 'original';
      const renamed = `${isDefined ? role : 'diverted'}_${name}`;
      byMember.set(member, (byMember.get(member) ?? new Map()).set(name, renamed));
    }
    const wanted = [...byMember].map(([member, renames]) => ({
      member,
      renames,
      name: `${digest([...renames])}-${member}`,
    }));
    const missing = wanted.filter(({ name }) => !fs.existsSync(path.join(this.folder, name)));
    if (missing.length > 0) {
      const cwd = fs.mkdtempSync(path.join(this.folder, 'members-'));
      const members = missing.map(({ member }) => member);
      run(`${this.toolchain.prefix}ar`, ['x', this.file, ...members], { cwd });
      for (const { member, renames, name } of missing)
        this.#kept(name, (file) => this.#rename(path.join(cwd, member), file, renames));
      fs.rmSync(cwd, { recursive: true });
    }
    return wanted.map(({ name, renames }) => ({ object: path.join(this.folder, name), renames }));
  }

  /** @param {string} from @param {string} to @param {Map<string, string>} renames */
  #rename(from, to, renames) {
    if (this.toolchain.format === 'wasm')
      return fs.writeFileSync(to, renameInWasm(fs.readFileSync(from), renames));
    const lead = underscoreOf(this.toolchain);
    const flags = [...renames].map(([old, next]) => `--redefine-sym=${lead}${old}=${lead}${next}`);
    run(`${this.toolchain.prefix}objcopy`, [...flags, from, to]);
  }

  /** A file is whole or absent, whatever else is building. @param {string} name @param {(file: string) => void} make */
  #kept(name, make) {
    const file = path.join(this.folder, name);
    if (fs.existsSync(file)) return file;
    make(`${file}.${process.pid}`);
    fs.renameSync(`${file}.${process.pid}`, file);
    return file;
  }
}

/** @param {unknown} value */
function digest(value) {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 10);
}
