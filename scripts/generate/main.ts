// Writes the code that is derived from spec/.
import fs from 'node:fs';
import path from 'node:path';
import { LIBRARIES, routinesOf } from '../../spec';
import { internalRoutines } from '../../spec/internal';
import { root } from './code';
import { writeDeclarations } from './declarations';
import { writeLinalgOperations } from './linalg-operations';
import { writeLibrary } from './modules';
import { writeNativeSources } from './native';
import { writePrototypes } from './prototypes';
import { writeLoopCopies } from './loop-copies';
import { validate } from './validate';
import { writeVersion } from './version';

const routines = routinesOf(...LIBRARIES);
validate(routines);
fs.rmSync(path.join(root, 'src/generated'), { recursive: true, force: true });
for (const library of LIBRARIES) {
  writeLibrary(library, routinesOf(library));
  writeDeclarations(library, routinesOf(library));
}
writeNativeSources(routines);
writePrototypes(routines, internalRoutines);
writeLinalgOperations();
writeLoopCopies();
writeVersion();
