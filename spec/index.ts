// Every chapter. A file in one of these folders is a chapter if it has a default export.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Chapter, RoutineSpec } from './language';
import { arraysOf } from './language/signatures';

export const LIBRARIES = ['lapack', 'blas'] as const;
export type Library = (typeof LIBRARIES)[number];

export interface LoadedChapter extends Chapter {
  library: Library;
  file: string;
}

const load = createRequire(__filename);

/** LAPACK works out n (n + 1) in 32 bits before it halves that. */
function withPackedLimit(routine: RoutineSpec): RoutineSpec {
  const packed = arraysOf(routine).find(({ storage }) => storage === 'packed' || storage === 'rfp');
  if (packed === undefined) return routine;
  const limit: [string, string] = [
    `2 * (${packed.rows}) * (${packed.cols}) <= ALL`,
    'a packed matrix must be of order 46340 at most',
  ];
  return { ...routine, requires: [...(routine.requires ?? []), limit] };
}

export const chapters: LoadedChapter[] = LIBRARIES.flatMap((library) => {
  const folder = path.join(__dirname, library);
  return (fs.existsSync(folder) ? fs.readdirSync(folder).sort() : []).flatMap((file) => {
    const { default: chapter } = load(path.join(folder, file)) as { default?: Chapter };
    if (chapter === undefined) return [];
    const routines = library === 'blas' ? chapter.routines : chapter.routines.map(withPackedLimit);
    return [{ ...chapter, routines, library, file: path.basename(file, '.ts') }];
  });
});

export function routinesOf(...libraries: Library[]): RoutineSpec[] {
  return chapters
    .filter(({ library }) => libraries.includes(library))
    .flatMap(({ routines }) => routines);
}
