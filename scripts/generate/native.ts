// The addon's share: the protocol as C++, and the symbols that a static link must hold.
import type { RoutineSpec } from '../../spec/language';
import { symbolOf } from '../../spec/language/signatures';
import * as protocol from '../../src/addon/protocol';
import * as linalgProtocol from '../../src/linalg/engine/protocol';
import { BANNER, writeFile } from './code';

const PATCHED_KERNELS = [
  ...['sscal_k', 'cscal_k', 'zscal_k'],
  ...['s', 'd'].flatMap((real) => ['symv_U', 'symv_L'].map((kernel) => real + kernel)),
  ...['c', 'z'].flatMap((complex) =>
    ['gemv_n', 'gemv_r', 'gemv_o', 'gemv_s', 'dotu_k', 'dotc_k', 'hemv_U', 'hemv_L'].map(
      (kernel) => complex + kernel,
    ),
  ),
];

/** Looked up by name, though no entry in spec/ describes them. */
const SERVICE_SYMBOLS = [
  ...[
    'linalg_',
    'ilaver_',
    'openblas_get_config',
    'openblas_get_corename',
    'openblas_set_num_threads',
    'gotoblas',
  ],
  ...['gotoblas', ...PATCHED_KERNELS].map((name) => `${name}_PRESCOTT`),
  ...['gotoblas', 'cgemm_beta', 'zgemm_beta'].map((name) => `${name}_ARMV8`),
];

/** Called by linalg, and not offered as routines. */
const LINALG_SYMBOLS = ['slaed1_', 'dlaed1_'];

/** Repaired routines that no known input leads to their fault, so that a test calls them itself. */
const TESTED_SYMBOLS = ['drscl_'];

const constantName = (name: string): string => `k${name[0].toUpperCase()}${name.slice(1)}`;

export function writeNativeSources(routines: RoutineSpec[]): void {
  const enums = Object.entries({ ...protocol, ...linalgProtocol }).filter(([name]) =>
    /^[A-Z][a-z]/.test(name),
  );
  writeFile('native/generated/protocol.h', [
    '// Generated from the protocol.ts files in src/. Do not edit.',
    '#pragma once',
    'namespace lapack_native {',
    ...Object.entries({ ...protocol.constants, ...linalgProtocol.constants }).map(
      ([name, value]) => `constexpr int ${constantName(name)} = ${value};`,
    ),
    ...enums.map(
      ([name, members]) =>
        `enum class ${name} { ${Object.entries(members)
          .map(([member, value]) => `${constantName(member)} = ${value}`)
          .join(', ')} };`,
    ),
    '}  // namespace lapack_native',
  ]);
  const symbols = [
    ...new Set([
      ...SERVICE_SYMBOLS,
      ...LINALG_SYMBOLS,
      ...TESTED_SYMBOLS,
      ...routines.map(symbolOf),
    ]),
  ].sort();
  writeFile('native/generated/symbols.inc', [
    BANNER,
    ...symbols.map((symbol) => `SYMBOL(${symbol})`),
  ]);
  writeFile(
    'native/generated/symbols.rsp',
    symbols.map((symbol) => `--undefined=${symbol}`),
  );
}
