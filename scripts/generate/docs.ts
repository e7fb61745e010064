// `npm run docs`: writes docs/reference, which is committed.
import fs from 'node:fs';
import path from 'node:path';
import { root, writeFile } from './code';
import { referencePages } from './reference';

const pages = referencePages();
fs.rmSync(path.join(root, 'docs/reference'), { recursive: true, force: true });
for (const [page, text] of pages) writeFile(`docs/reference/${page}`, [text]);
