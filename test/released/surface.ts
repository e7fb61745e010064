// What the built package offers, read from its declarations, and the record of what was released.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import manifest from '../../package.json';

/**
 * By a key such as `./linalg solve`, the facts about that export. Each fact is one word, such as
 * `(A,b,options?)`, `.ndarray(N,x,strideX,offsetX)`, the option `{uplo}` or the member `#shape`.
 */
export type Surface = Map<string, string[]>;

const RECORD = path.join(__dirname, 'exports.txt');
const HEAD = `# Every released export with its arguments. \`npx tsx test/released/record.ts\` adds new ones.
# {x} is an option and #x a member; +async says that the form before it has an async twin.
# x[] is short for x,strideX,offsetX, and A[][] for A,strideA1,strideA2,offsetA.`;

function abbreviated(list: string): string {
  return list
    .replace(/\b(\w+),stride\1(_?)1,stride\1\2[2],offset\1\b(?!\?)/gi, '$1[][]')
    .replace(/\b(\w+),stride\1,offset\1\b(?!\?)/gi, '$1[]');
}

/** The arguments of a function, its options and its other forms. None if it cannot be called. */
function callFacts(checker: ts.TypeChecker, type: ts.Type, prefix: string): string[] {
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  const lists = signatures.map(({ parameters }) =>
    parameters.map(({ name, valueDeclaration }) => {
      const node = valueDeclaration as ts.ParameterDeclaration;
      return `${node.dotDotDotToken ? '...' : ''}${name}${node.questionToken ? '?' : ''}`;
    }),
  );
  const options = signatures
    .flatMap(({ parameters }) => parameters.filter(({ name }) => name === 'options'))
    .flatMap((each) => checker.getTypeOfSymbol(each).getNonNullableType().getProperties());
  const forms = type.getCallSignatures().length > 0 ? type.getProperties() : [];
  const twin = forms.some(({ name }) => name === 'async') ? '+async' : '';
  return [
    ...lists.map((list) => `${prefix}(${abbreviated(list.join())})${twin}`),
    ...options.map(({ name }) => `${prefix}{${name}}`),
    ...forms
      .filter(({ name }) => name !== 'async')
      .flatMap((form) =>
        callFacts(checker, checker.getTypeOfSymbol(form), `${prefix}.${form.name}`),
      ),
  ];
}

function memberFacts(checker: ts.TypeChecker, symbol: ts.Symbol): string[] {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  return type
    .getProperties()
    .filter(({ name }) => /^[a-z]/i.test(name))
    .filter(({ declarations }) => !declarations?.[0].getSourceFile().hasNoDefaultLib)
    .flatMap((member) => {
      const calls = callFacts(checker, checker.getTypeOfSymbol(member), `#${member.name}`);
      return calls.length > 0 ? calls : `#${member.name}`;
    });
}

export function builtSurface(): Surface {
  const entries = Object.entries(manifest.exports).flatMap(([entry, target]) =>
    typeof target === 'string' ? [] : { entry, ...target.require },
  );
  const inRoot = (file: string): string => path.join(__dirname, '../..', file);
  const program = ts.createProgram(
    entries.map(({ types }) => inRoot(types)),
    { strict: true, lib: ['lib.es2022.d.ts'], types: [], module: ts.ModuleKind.Node16 },
  );
  const checker = program.getTypeChecker();
  const surface: Surface = new Map();
  for (const { entry, types, default: code } of entries) {
    const values = Object.keys(createRequire(__filename)(inRoot(code)));
    const module = checker.getSymbolAtLocation(program.getSourceFile(inRoot(types))!)!;
    // A value that is exported without a declaration keeps this fact.
    for (const name of values) surface.set(`${entry} ${name}`, ['undeclared']);
    for (const exported of checker.getExportsOfModule(module)) {
      const isAlias = exported.flags & ts.SymbolFlags.Alias;
      const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
      const facts = [
        ...(values.includes(exported.name)
          ? callFacts(checker, checker.getTypeOfSymbol(symbol), '')
          : ['type']),
        ...(symbol.flags & ts.SymbolFlags.Type ? memberFacts(checker, symbol) : []),
      ];
      surface.set(`${entry} ${exported.name}`, [...new Set(facts)].sort());
    }
  }
  return surface;
}

/** A line is an entry point, the exports that share their facts, a colon, and those facts. */
export function releasedSurface(): Surface {
  const lines = fs.readFileSync(RECORD, 'utf8').matchAll(/^(\.\S*) (.*): (.*)/gm);
  return new Map(
    [...lines].flatMap(([, entry, names, facts]) =>
      names.split(' ').map((name) => [`${entry} ${name}`, facts.split(' ')] as const),
    ),
  );
}

export function writeRecord(surface: Surface): void {
  const groups = new Map<string, string[]>();
  for (const key of [...surface.keys()].sort()) {
    const [entry, name] = key.split(' ');
    const line = `${entry} NAMES: ${surface.get(key)?.join(' ')}`;
    groups.set(line, [...(groups.get(line) ?? []), name]);
  }
  const lines = [...groups].map(([line, names]) => line.replace('NAMES', names.join(' ')));
  fs.writeFileSync(RECORD, `${[HEAD, ...lines].join('\n')}\n`);
}

/** The facts of `surface` that `other` lacks, each after its key. */
export function missingFrom(other: Surface, surface: Surface): string[] {
  return [...surface].flatMap(([key, facts]) =>
    facts.filter((fact) => !other.get(key)?.includes(fact)).map((fact) => `${key} ${fact}`),
  );
}
