// Renames symbols in a WebAssembly object file, which no objcopy can do.
// The format is in WebAssembly's tool conventions, under "Linking Metadata Section".

const HEADER_BYTES = 8;
const [CUSTOM_SECTION, SYMBOL_TABLE] = [0, 8];
const [DATA, SECTION] = [1, 3];
const [UNDEFINED, EXPLICIT_NAME] = [0x10, 0x40];

class Reader {
  at = 0;

  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  /** An unsigned LEB128. */
  number() {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = this.bytes[this.at++];
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  /** Bytes that their count leads. */
  block() {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** What is left, as pairs of a kind and a block. @returns {[number, Buffer][]} */
  sections() {
    const found = [];
    while (this.at < this.bytes.length)
      found.push(/** @type {[number, Buffer]} */ ([this.number(), this.block()]));
    return found;
  }
}

/** @param {number} value @returns {Buffer} */
const number = (value) =>
  value < 0x80
    ? Buffer.of(value)
    : Buffer.concat([Buffer.of((value % 0x80) | 0x80), number(Math.floor(value / 0x80))]);

/** @param {Buffer} bytes */
const block = (bytes) => Buffer.concat([number(bytes.length), bytes]);

/** @param {[number, Buffer][]} sections */
const joined = (sections) => sections.flatMap(([kind, bytes]) => [number(kind), block(bytes)]);

/** @param {Buffer} table @param {Map<string, string>} renames @param {string[]} imports */
function renamedTable(table, renames, imports) {
  const reader = new Reader(table);
  const count = reader.number();
  const parts = [number(count)];
  for (let symbol = 0; symbol < count; symbol++) {
    const start = reader.at;
    const [kind, flags] = [reader.number(), reader.number()];
    const index = kind === DATA ? 0 : reader.number();
    const isNamed =
      kind !== SECTION && (kind === DATA || !(flags & UNDEFINED) || flags & EXPLICIT_NAME);
    const name = isNamed ? reader.block().toString() : imports[index];
    // The segment, offset and size.
    if (kind === DATA && !(flags & UNDEFINED))
      for (let field = 0; field < 3; field++) reader.number();
    const renamed = kind === 0 ? renames.get(name) : undefined;
    if (renamed === undefined) {
      parts.push(table.subarray(start, reader.at));
    } else {
      const named = flags & UNDEFINED ? flags | EXPLICIT_NAME : flags;
      parts.push(number(kind), number(named), number(index), block(Buffer.from(renamed)));
    }
  }
  return Buffer.concat(parts);
}

/** @param {Buffer} object @param {Map<string, string>} renames of functions @returns {Buffer} */
export function renameInWasm(object, renames) {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(new Uint8Array(object)))
    .filter(({ kind }) => kind === 'function')
    .map(({ name }) => name);
  const sections = new Reader(object.subarray(HEADER_BYTES)).sections();
  for (const section of sections) {
    const reader = new Reader(section[1]);
    if (section[0] !== CUSTOM_SECTION || reader.block().toString() !== 'linking') continue;
    reader.number();
    const head = section[1].subarray(0, reader.at);
    const subsections = reader.sections();
    for (const each of subsections)
      if (each[0] === SYMBOL_TABLE) each[1] = renamedTable(each[1], renames, imports);
    section[1] = Buffer.concat([head, ...joined(subsections)]);
  }
  return Buffer.concat([object.subarray(0, HEADER_BYTES), ...joined(sections)]);
}
