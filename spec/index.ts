// Every chapter. A file in one of these folders is a chapter if it has a default export.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Chapter, RoutineSpec } from './language';

/** 'internal' routines serve linalg and are not exported. */
export const LIBRARIES = ['lapack', 'blas', 'internal'] as const;
export type Library = (typeof LIBRARIES)[number];

export interface LoadedChapter extends Chapter {
  library: Library;
  file: string;
}

const load = createRequire(__filename);

export const chapters: LoadedChapter[] = LIBRARIES.flatMap((library) => {
  const folder = path.join(__dirname, library);
  return (fs.existsSync(folder) ? fs.readdirSync(folder).sort() : []).flatMap((file) => {
    const { default: chapter } = load(path.join(folder, file)) as { default?: Chapter };
    return chapter ? [{ ...chapter, library, file: path.basename(file, '.ts') }] : [];
  });
});

export function routinesOf(...libraries: Library[]): RoutineSpec[] {
  return chapters
    .filter(({ library }) => libraries.includes(library))
    .flatMap(({ routines }) => routines);
}
