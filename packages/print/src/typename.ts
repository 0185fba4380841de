import { KeyError, pythonRepr } from '@ndlight/dtype/internal';

const DESCRIPTIONS: Readonly<Record<string, string>> = {
  S1: 'character',
  '?': 'bool',
  b: 'signed char',
  B: 'unsigned char',
  h: 'short',
  H: 'unsigned short',
  i: 'integer',
  I: 'unsigned integer',
  l: 'long integer',
  L: 'unsigned long integer',
  q: 'long long integer',
  Q: 'unsigned long long integer',
  f: 'single precision',
  d: 'double precision',
  g: 'long precision',
  F: 'complex single precision',
  D: 'complex double precision',
  G: 'complex long double precision',
  S: 'string',
  U: 'unicode',
  V: 'void',
  O: 'object',
};

/** The C description of a type's character code. An unknown code is a `KeyError`. */
export function typename(char: string): string {
  if (!Object.hasOwn(DESCRIPTIONS, char)) throw new KeyError(`no type has the code ${pythonRepr(char)}`);
  return DESCRIPTIONS[char];
}
