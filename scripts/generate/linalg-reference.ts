// docs/reference/linalg.md, from the doc comments in src/linalg.
import { classSections, functionSections, type Entry, type Section } from './linalg-manual';

const INTRODUCTION = `# linalg reference

Import these from \`lapack-native/linalg\`. The examples leave that import out. [Arrays](../arrays.md) explains the kinds of input and precision, and [the guide](../linalg.md) batches.

- Wherever a matrix is expected you may pass a batch of them, whose leading axes the result then has too. Inputs are never changed.
- From \`matmul\` on, a function \`f\` has a form \`f.async\`, which computes on another thread and returns a promise. That form also takes an AbortSignal as the option \`signal\`.
- Aᵀ is the transpose of A, and Aᴴ is its conjugate transpose. For a real matrix they are the same, Hermitian means symmetric, and unitary means orthogonal.
- The machine epsilon is about 2.2e-16 in double precision and 1.2e-7 in single. The guide explains [singular to working precision](../linalg.md#singular-to-working-precision).
- In the name of a LAPACK routine, \`?\` stands for the letter of the precision.

Each entry lists its errors by their \`code\`. Those that start with \`ERR_LINALG\` belong to [the error classes](#the-error-classes), and the others are a TypeError or a RangeError, as [Conventions](../conventions.md#errors) lists. Any function can also throw these:

| Code | When |
| --- | --- |
| \`ERR_LAPACK_TYPE\` | An argument or an option has the wrong type, or an option is unknown |
| \`ERR_LAPACK_FLAG\` | An option has a value that its entry does not list |
| \`ERR_LAPACK_SHAPE\` | Rows differ in length, or the leading axes of two batches do not broadcast |
| \`ERR_LAPACK_BOUNDS\`, \`ERR_LAPACK_DETACHED\` | An array's data is too short for its shape, or its buffer has been transferred |
| \`ERR_LAPACK_TOO_LARGE\`, \`ERR_LAPACK_OUT_OF_MEMORY\` | A matrix is beyond the size limit, or there is not enough memory |`;

/** The word keeps the anchor of the class LU apart from that of the function lu. */
const titleOf = ({ name, members }: Entry): string => (members ? `Class ${name}` : name);

const cell = (text: string): string => text.replaceAll('|', '\\|');

function table(head: [string, string], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  const lines = [head, ['---', '---'], ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`);
  return [lines.join('\n')];
}

function firstWordAndRest(text: string): [string, string] {
  const space = text.indexOf(' ');
  return [text.slice(0, space), text.slice(space + 1)];
}

/** Such as `svd(A, { full })`. */
function call({ name, parameters, tags }: Entry): string[] {
  if (parameters === undefined) return [];
  const options = (tags['param'] ?? []).flatMap((text) => /^options\.(\w+)/.exec(text)?.[1] ?? []);
  const shown = parameters.flatMap((parameter) => {
    if (parameter !== 'options') return parameter;
    return options.length > 0 ? `{ ${options.join(', ')} }` : [];
  });
  return [`\`${name.replace(/^\w+\./, '')}(${shown.join(', ')})\``];
}

function paragraphs(entry: Entry, heading: string): string[] {
  const { param = [], returns = [], throws = [], algorithm = [], example = [] } = entry.tags;
  const { members = [] } = entry;
  const isField = (member: Entry): boolean => Object.keys(member.tags).length === 0;
  return [
    `${heading} ${titleOf(entry)}`,
    ...call(entry),
    entry.summary,
    ...table(
      ['Parameter', 'Meaning'],
      param.map(firstWordAndRest).map(([name, text]) => [`\`${name}\``, text]),
    ),
    ...returns.map((text) => `**Returns:** ${text}`),
    ...table(['Throws', 'When'], throws.map(firstWordAndRest)),
    ...algorithm.map((text) => `**Algorithm:** ${text}`),
    ...example.map((code) => `\`\`\`js\n${code}\n\`\`\``),
    ...table(
      ['Property', 'Meaning'],
      members.filter(isField).map(({ name, summary }) => [`\`${name.split('.')[1]}\``, summary]),
    ),
    ...members
      .filter((member) => !isField(member))
      .flatMap((member) => paragraphs(member, `${heading}#`)),
  ];
}

function contentsRow({ title, entries }: Section): string[] {
  const links = entries.map(
    (entry) => `[\`${entry.name}\`](#${titleOf(entry).toLowerCase().replace(' ', '-')})`,
  );
  return [title, links.join(' ')];
}

export function linalgPage(): string {
  const sections = [...functionSections(), ...classSections()];
  return [
    INTRODUCTION,
    '## Contents',
    ...table(['Topic', 'Entries'], sections.map(contentsRow)),
    ...sections.flatMap(({ title, entries }) => [
      `## ${title}`,
      ...entries.flatMap((entry) => paragraphs(entry, '###')),
    ]),
  ].join('\n\n');
}
