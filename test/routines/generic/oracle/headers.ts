// The prototypes in lapack.h and lapacke.h.
import fs from 'node:fs';
import path from 'node:path';
import { prefix } from './files';

export interface CParameter {
  name: string;
  /** As in spec/language/signatures.ts. */
  type: string;
  pointer: boolean;
}

export interface Prototype {
  returns: string;
  parameters: CParameter[];
}

const TYPES = {
  char: 'char',
  int: 'int32',
  lapack_int: 'int32',
  lapack_logical: 'int32',
  float: 'float32',
  lapack_float_return: 'float32',
  double: 'float64',
  lapack_complex_float: 'complex64',
  lapack_complex_double: 'complex128',
  void: 'void',
};

function parse(file: string, marker: string): Map<string, Prototype> {
  const header = [`include/${file}`, `include/openblas/${file}`]
    .map((name) => path.join(prefix, name))
    .find(fs.existsSync);
  if (header === undefined)
    throw new Error(
      `${file} is not under ${prefix}: install LAPACKE, and set LAPACKE_PREFIX if need be`,
    );
  const text = fs
    .readFileSync(header, 'utf8')
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, '')
    .replace(/#ifdef LAPACK_FORTRAN_STRLEN_END[^]*?#endif/g, '')
    .replace(/^\s*#.*/gm, '');
  const declarations = text.matchAll(
    new RegExp(`(\\w+)\\s+${marker}_(\\w+?)(?:_base)?\\s*\\(([^)]*)\\)\\s*;`, 'g'),
  );
  return new Map(
    [...declarations].map(([, returns, name, list]) => {
      const parameters = list.split(',').map((parameter) => {
        const [type, parameterName] = parameter.replace(/\bconst\b/g, '').match(/\w+/g) ?? [''];
        return {
          name: parameterName,
          type: type.includes('SELECT') ? 'function' : TYPES[type],
          pointer: parameter.includes('*'),
        };
      });
      return [name, { returns: TYPES[returns], parameters }];
    }),
  );
}

export const fortranPrototypes = parse('lapack.h', 'LAPACK');
export const lapackePrototypes = parse('lapacke.h', 'LAPACKE');
