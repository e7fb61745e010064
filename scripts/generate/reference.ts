// docs/reference: a page per chapter, with an entry per family.
import type { LoadedChapter } from '../../spec';
import type { RoutineSpec } from '../../spec/language';
import { formsOf, publicParameters } from '../../spec/language/signatures';
import { writeFile } from './code';
import { groupByFamily } from './modules';
import { describeParameter, describeResult, describeRoutineInWords } from './prose';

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

export function writeReference(chapters: LoadedChapter[]): void {
  const rows = chapters.map(({ library, file, title, routines }) => {
    const page = `${library}-${file}.md`;
    const source = library === 'blas' ? 'lapack-native/blas' : 'lapack-native';
    writeFile(`docs/reference/${page}`, [
      `# ${title}`,
      '',
      `Import these from \`${source}\`. [Conventions](../conventions.md) covers layouts, strides and errors.`,
      '',
      ...groupByFamily(routines).flatMap(section),
    ]);
    return `| [${title}](${page}) | ${groupByFamily(routines)
      .map((family) => `\`${family[0].family}\``)
      .join(' ')} |`;
  });
  writeFile('docs/reference/README.md', [
    '# Reference',
    '',
    '| Chapter | Routines |',
    '| --- | --- |',
    ...rows,
  ]);
}
