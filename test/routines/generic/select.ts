import { chapters } from '../../../spec';

/** The routines whose chapter file or name matches one of the patterns; all if there is none. */
export function selectRoutines(patterns: string[]): string[] {
  const matches = (text: string): boolean =>
    patterns.length === 0 || patterns.some((pattern) => new RegExp(`^(${pattern})$`).test(text));
  return chapters.flatMap(({ file, routines }) =>
    routines.map(({ name }) => name).filter((name) => matches(file) || matches(name)),
  );
}
