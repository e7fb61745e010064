// Finds linalg's declarations and their comments. It only parses, which is much faster than checking.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root } from './code';

export function parse(file: string): ts.SourceFile {
  const text = fs.readFileSync(path.join(root, file), 'utf8');
  return ts.createSourceFile(file, text, ts.ScriptTarget.ES2022, true);
}

/** The files of functions that the entry point exports, such as `functions/solve`. */
export function functionModules(): string[] {
  return parse('src/linalg/index.ts')
    .statements.filter(ts.isExportDeclaration)
    .flatMap(
      (each) => /^'\.\/(functions\/.*)'$/.exec(each.moduleSpecifier?.getText() ?? '')?.[1] ?? [],
    );
}

/** The exported constants and functions by name. An overloaded function has several statements. */
export function exportsOf(source: ts.SourceFile): Map<string, ts.Statement[]> {
  const found = new Map<string, ts.Statement[]>();
  for (const node of source.statements) {
    if (!ts.isVariableStatement(node) && !ts.isFunctionDeclaration(node)) continue;
    if (!node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) continue;
    const { name } = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
    if (name) found.set(name.getText(), [...(found.get(name.getText()) ?? []), node]);
  }
  return found;
}

/** The ways to call a function or a method, or a constant or getter whose type spells them out. */
export function signaturesOf(node: ts.Node): ts.SignatureDeclaration[] {
  if (!ts.isVariableStatement(node) && !ts.isGetAccessor(node))
    return ts.isFunctionLike(node) ? [node] : [];
  const { type } = ts.isGetAccessor(node) ? node : node.declarationList.declarations[0];
  if (type && ts.isTypeLiteralNode(type)) return type.members.filter(ts.isCallSignatureDeclaration);
  return type && ts.isFunctionTypeNode(type) ? [type] : [];
}

/** The doc comment as it is written, or '' if there is none. */
export function commentOf(node: ts.Node): string {
  return node.getChildren().filter(ts.isJSDoc).at(-1)?.getText() ?? '';
}
