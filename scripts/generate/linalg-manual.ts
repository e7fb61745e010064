// What the doc comments of linalg say, for the reference page and for the tests that run the examples.
import ts from 'typescript';
import { commentOf, exportsOf, functionModules, parse, signaturesOf } from './linalg-source';

export interface Entry {
  /** Such as `solve`, `NDArray` or `NDArray.get`. */
  name: string;
  /** The names of its parameters, if it can be called. */
  parameters: string[] | undefined;
  summary: string;
  /** The text of each tag, such as `A A square matrix.` under `param`. */
  tags: Partial<Record<string, string[]>>;
  /** Of a class. */
  members: Entry[] | undefined;
}

export interface Section {
  title: string;
  entries: Entry[];
}

/** Joins the lines of each paragraph. */
const unwrapped = (text: string): string => text.trim().replace(/(?<!\n)\n(?!\n) */g, ' ');

function entryOf(name: string, node: ts.Node, members?: Entry[]): Entry {
  const text = commentOf(node)
    .slice('/**'.length, -'*/'.length)
    .replace(/^ *\* ?/gm, '');
  const [summary, ...blocks] = text.split(/^@/m);
  const tags: Entry['tags'] = {};
  for (const block of blocks) {
    const [tag] = block.split(/\s/, 1);
    const body = block.slice(tag.length);
    (tags[tag] ??= []).push(tag === 'example' ? body.trim() : unwrapped(body));
  }
  const parameters = signaturesOf(node)[0]
    ?.parameters.map((each) => `${each.dotDotDotToken ? '...' : ''}${each.name.getText()}`)
    .filter((parameter) => parameter !== 'this');
  return { name, parameters, summary: unwrapped(summary), tags, members };
}

/** The public members that a class does not inherit. A constructor is listed if it has a comment. */
function membersOf(owner: string, node: ts.ClassDeclaration): Entry[] {
  const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Override;
  return node.members
    .flatMap<ts.NamedDeclaration>((member) =>
      ts.isConstructorDeclaration(member)
        ? [member, ...member.parameters.filter((each) => each.modifiers)]
        : member,
    )
    .filter((member) => !(ts.getCombinedModifierFlags(member) & hidden))
    .flatMap((member) => {
      if (!member.name) return commentOf(member) ? entryOf(`new ${owner}`, member) : [];
      // An overloaded method has its comment on the first signature.
      const first = node.members.find(({ name }) => name?.getText() === member.name?.getText());
      if (first !== undefined && first !== member) return [];
      return ts.isIdentifier(member.name) ? entryOf(`${owner}.${member.name.text}`, member) : [];
    });
}

function classesOf(...files: string[]): Entry[] {
  return files
    .flatMap((file) => parse(file).statements.filter(ts.isClassDeclaration))
    .map((node) => {
      const name = node.name?.text ?? '';
      return entryOf(name, node, membersOf(name, node));
    });
}

/** A section for each file of functions, under the title that its first line gives. */
export function functionSections(): Section[] {
  return functionModules().map((module) => {
    const source = parse(`src/linalg/${module}.ts`);
    return {
      title: /^\/\/ (.*)\./.exec(source.text)?.[1] ?? module,
      entries: [...exportsOf(source)].map(([name, [node]]) => entryOf(name, node)),
    };
  });
}

export function classSections(): Section[] {
  const functions = 'src/linalg/functions';
  return [
    { title: 'The array class', entries: classesOf('src/linalg/array/ndarray.ts') },
    {
      title: 'The factorization classes',
      entries: classesOf(
        `${functions}/shared/factorization.ts`,
        `${functions}/shared/factorization-kinds.ts`,
        `${functions}/shared/band-cholesky.ts`,
      ),
    },
    { title: 'The error classes', entries: classesOf('src/errors.ts') },
  ];
}
