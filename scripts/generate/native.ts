// The addon's share: the protocol as C++.
import type { RoutineSpec } from '../../spec/language';
import { fortranArguments } from '../../spec/language/signatures';
import * as protocol from '../../src/addon/protocol';
import { writeFile } from './code';

export const constantName = (name: string): string => `k${name[0].toUpperCase()}${name.slice(1)}`;

export function writeNativeSources(routines: RoutineSpec[]): void {
  const enums = Object.entries(protocol).filter(([name]) => /^[A-Z][a-z]/.test(name));
  writeFile('native/generated/protocol.h', [
    '// Generated from src/addon/protocol.ts. Do not edit.',
    '#pragma once',
    'namespace lapack_native {',
    ...Object.entries(protocol.constants).map(
      ([name, value]) => `constexpr int ${constantName(name)} = ${value};`,
    ),
    `constexpr int kMostFortranArguments = ${Math.max(...routines.map((routine) => fortranArguments(routine).length))};`,
    ...enums.map(
      ([name, members]) =>
        `enum class ${name} { ${Object.entries(members)
          .map(([member, value]) => `${constantName(member)} = ${value}`)
          .join(', ')} };`,
    ),
    '}  // namespace lapack_native',
  ]);
}
