// Turns the LLVM IR that flang writes for i386 into IR for wasm32, a target that flang lacks.
// Both have 32-bit pointers and hidden lengths, so little more than complex results differs.

const SYMBOL = /@[\w.$]+/g;

/** i386 returns a COMPLEX in two registers, where wasm32 writes it through a first argument. */
const RETURNS_COMPLEX = String.raw`i64 (@(?:\w+_|c[a-z]+f|__divsc3|_FortranAcpowi))\(`;
const COMPLEX_RESULT = 'ptr sret({ float, float }) align 4';

/** @param {string} text a declaration or a definition */
function withComplexResultsInMemory(text) {
  const head = RegExp(`^(define|declare) ${RETURNS_COMPLEX}`);
  const call = RegExp(`(%\\d+) = call ${RETURNS_COMPLEX}(.*)`, 'g');
  if (head.test(text)) {
    text = text
      .replace(head, `$1 void $2(${COMPLEX_RESULT} %result, `)
      .replace(/ret (i64 %\d+)/g, 'store $1, ptr %result, align 4\n  ret void');
  }
  if (text.search(call) < 0) return text;
  return text
    .replace('{\n', '{\n  %returned = alloca i64\n')
    .replace(call, `call void $2(${COMPLEX_RESULT} %returned, $3\n  $1 = load i64, ptr %returned`);
}

/**
 * flang marks a complex value as copied where a function is declared, but not where it is called,
 * and the optimiser then drops the value. wasm32 passes the address of a copy, which flang has made.
 * @param {string} text
 */
function withComplexValuesByAddress(text) {
  return text.replace(/ byval\(\{ \w+, \w+ \}\)/g, '');
}

/**
 * flang's MAX and MIN give their second argument if either is NaN, so that a running maximum
 * forgets what came before a NaN. These pass over the NaN, as gfortran's do on arm64.
 * @param {string} text
 */
function withExtremesPastNaN(text) {
  return text.replace(
    /%(\d+) = (fcmp (?:contract )?o[gl]t (\w+) ([^,]+), (\S+))\n(?= +%\d+ = select i1 %\1, \3 \4, \3 \5\n)/g,
    '%wins$1 = $2\n  %nan$1 = fcmp uno $3 $5, $5\n  %$1 = or i1 %wins$1, %nan$1\n',
  );
}

/** compiler-rt's division is slow, and overflows where gfortran's does not. @param {string} text */
function withOurDivision(text) {
  return text.replaceAll('@__divsc3', '@fortran_cdiv').replaceAll('@__divdc3', '@fortran_zdiv');
}

/**
 * Fortran's arguments do not overlap, which flang says only when it optimises for i386 itself.
 * @param {string} definition
 */
function withDistinctArguments(definition) {
  return definition.replace(/^.*/, (head) => head.replace(/ptr (%\d+)/g, 'ptr noalias $1'));
}

const STEPS = [
  withComplexResultsInMemory,
  withComplexValuesByAddress,
  withExtremesPastNaN,
  withOurDivision,
];

/** @param {string} definition */
function declarationOf(definition) {
  return definition.replace(/^define (.*) \{\n[^]*/, 'declare $1').replace(/ %\w+/g, '');
}

/**
 * @param {string} ir of any number of routines
 * @param {(routine: string) => boolean} isHot whether it is worth the size of fast code
 * @returns {Map<string, string>} a module for each routine, by its symbol
 */
export function modulesForWasm(ir, isHot) {
  /** @type {Map<string, string>} */
  const entities = new Map();
  for (const [text] of ir.matchAll(/^define [^]*?^\}|^(?:declare |@).*/gm)) {
    const plain = text.replace(/,? comdat\b| #\d+$/gm, '');
    const entity = STEPS.reduce((changed, step) => step(changed), plain);
    entities.set(entity.match(SYMBOL)?.[0] ?? '', entity);
  }
  const types = ir.match(/^%.* = type .*/gm) ?? [];
  /** @param {string} text */
  const isRoutine = (text) => /^define (?!linkonce|internal)/.test(text);

  const modules = new Map();
  for (const [symbol, definition] of entities) {
    if (!isRoutine(definition)) continue;
    const name = symbol.slice(1);
    const own = isHot(name)
      ? withDistinctArguments(definition)
      : definition.replace(' {\n', ' optsize {\n');
    // A map's iterator also visits what is added on the way.
    const needed = new Map([[symbol, own]]);
    for (const text of needed.values()) {
      for (const used of text.match(SYMBOL) ?? []) {
        const entity = entities.get(used);
        if (entity === undefined || needed.has(used)) continue;
        needed.set(used, isRoutine(entity) ? declarationOf(entity) : entity);
      }
    }
    modules.set(name, [...types, ...needed.values(), ''].join('\n'));
  }
  return modules;
}
