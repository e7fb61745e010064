// Rewrites each `const f: <signature>` that tsc declares for linalg as a function with an `async`
// twin. An editor then shows a signature and the doc comment for both, though the source has one.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root, writeFile } from './code';
import { commentOf, exportsOf, functionModules, parse, signaturesOf } from './linalg-source';

const ASYNC_OPTIONS = "import type { AsyncOptions } from '../../types';";

function declare(name: string, signature: ts.SignatureDeclaration, isAsync: boolean): string {
  // Options that follow a list of arguments are named in the constraint of that list.
  const generics = signature.typeParameters
    ?.map((each) => each.getText().replaceAll('OutOptions', isAsync ? '($& & AsyncOptions)' : '$&'))
    .join(', ');
  const parameters = signature.parameters.map((each) =>
    isAsync && each.name.getText() === 'options'
      ? `${each.getText()} & AsyncOptions`
      : each.getText(),
  );
  const result = signature.type?.getText();
  const head = `${name}${generics ? `<${generics}>` : ''}(${parameters.join(', ')})`;
  return `function ${head}: ${isAsync ? `Promise<${result}>` : result};`;
}

function asFunction(name: string, nodes: ts.Statement[]): string[] {
  const comment = commentOf(nodes[0]);
  const signatures = nodes.flatMap(signaturesOf);
  const sync = signatures.flatMap((each) => [
    comment,
    `export declare ${declare(name, each, false)}`,
  ]);
  if (ts.isFunctionDeclaration(nodes[0])) return sync;
  const asyncComment = comment.replace(
    '/**',
    `/**\n * As {@link ${name}}, on another thread. \`options.signal\` takes an AbortSignal.\n *`,
  );
  return [
    ...sync,
    `export declare namespace ${name} {`,
    ...signatures.flatMap((each) => [asyncComment, declare('async', each, true)]),
    '}',
  ];
}

for (const module of functionModules()) {
  const file = `dist/linalg/${module}.d.ts`;
  let text = fs.readFileSync(path.join(root, file), 'utf8');
  // From the end, so that the positions of the earlier ones stay right.
  for (const [name, nodes] of [...exportsOf(parse(file))].reverse()) {
    if (signaturesOf(nodes[0]).length === 0) continue;
    const [start, end] = [nodes[0].getStart(undefined, true), nodes[nodes.length - 1].end];
    text = text.slice(0, start) + asFunction(name, nodes).join('\n') + text.slice(end);
  }
  writeFile(file, [ASYNC_OPTIONS, text.trimEnd()]);
}
