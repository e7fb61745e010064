// docs/reference: a page per chapter, with an entry per family, and a page for linalg.
import { chapters, type LoadedChapter } from '../../spec';
import type { RoutineSpec } from '../../spec/language';
import { formsOf, publicParameters } from '../../spec/language/signatures';
import { functionSections } from './linalg-manual';
import { linalgPage } from './linalg-reference';
import { groupByFamily } from './modules';
import { describeParameter, describeResult, describeRoutineInWords } from './prose';

const BANNER = '<!-- Written by `npm run docs` from spec/ and src/linalg/. Do not edit. -->';

function entry(routine: RoutineSpec): string {
  const calls = formsOf(routine).map(
    (form) =>
      `ROUTINE${form === 'plain' ? '' : '.ndarray'}(${publicParameters(routine, form)
        .map(({ name }) => name)
        .join(', ')})`,
  );
  const values = formsOf(routine)
    .flatMap((form) => publicParameters(routine, form))
    .filter(({ role }) => role === 'value');
  const rows = values.map(
    (parameter) =>
      `| \`${parameter.name}\` | ${describeParameter(routine, parameter).replaceAll('|', '\\|')} |`,
  );
  return [
    describeRoutineInWords(routine),
    '',
    '```text',
    ...calls,
    '```',
    '',
    '| Argument | Meaning |',
    '| --- | --- |',
    ...new Set(rows),
    '',
    `Returns: ${describeResult(routine)}`,
    '',
  ].join('\n');
}

/** Precisions whose text is the same share an entry. */
function section(family: RoutineSpec[]): string[] {
  const namesByText = new Map<string, string[]>();
  for (const routine of family)
    namesByText.set(entry(routine), [...(namesByText.get(entry(routine)) ?? []), routine.name]);
  return [...namesByText].flatMap(([text, names]) => [
    `## ${names.join(', ')}`,
    '',
    text.replaceAll('ROUTINE', names[1] ?? names[0]),
  ]);
}

const NOTATION = [
  'An entry serves every routine in its heading, and shows the calls with the name of one of them.',
  "The first letter of a name is its precision: `s` and `d` are real, `c` and `z` are complex, and `s` and `c` are single. In a formula, a flag is written as LAPACK's letter, such as `'U'` for `'upper'`.",
].join(' ');

const LAYOUT =
  'The tables leave out the arguments that only say where the data lies: `order`, leading dimensions such as `LDA`, strides and offsets. [Conventions](../conventions.md) explains those, the `.async` forms and the errors. In a description, "in" is what an array holds before the call and "out" what it holds afterwards; "scratch" means that it is left with nothing of use.';

const ENTRY_POINTS = { lapack: 'lapack-native', blas: 'lapack-native/blas' };

const pageOf = ({ library, file }: LoadedChapter): string => `${library}-${file}.md`;

function chapterPage({ library, title, routines }: LoadedChapter): string {
  return [
    `# ${title}`,
    '',
    `Import these from \`${ENTRY_POINTS[library]}\`. ${NOTATION}`,
    '',
    LAYOUT,
    '',
    ...groupByFamily(routines).flatMap(section),
  ]
    .join('\n')
    .trimEnd();
}

function contentsPage(): string {
  const row = (title: string, page: string, names: string[]): string =>
    `| [${title}](${page}) | ${names.map((name) => `\`${name}\``).join(' ')} |`;
  const functions = functionSections().flatMap(({ entries }) => entries.map(({ name }) => name));
  return [
    '# Reference',
    '',
    'Routines are listed without the letter of their precision, so look for `gesv` to find `dgesv`. If you know the task but not the name, see [Which routine do I need?](../choosing-a-routine.md)',
    '',
    '| Chapter | Functions and routines |',
    '| --- | --- |',
    row('linalg', 'linalg.md', functions),
    ...chapters.map((chapter) =>
      row(
        chapter.title,
        pageOf(chapter),
        groupByFamily(chapter.routines).map(([{ family }]) => family),
      ),
    ),
  ].join('\n');
}

/** The text of every page, by its file name. */
export function referencePages(): Map<string, string> {
  const pages = [
    ['README.md', contentsPage()],
    ['linalg.md', linalgPage()],
    ...chapters.map((chapter) => [pageOf(chapter), chapterPage(chapter)]),
  ];
  return new Map(pages.map(([page, text]) => [page, `${BANNER}\n\n${text}`]));
}
