import { pythonRepr } from '@ndlight/dtype/internal';

/** `code` as Python escapes it: `\xe9`, `\u20ac` or `\U0001f60a`. */
export function escapeCodePoint(code: number): string {
  const [letter, width] = code > 0xffff ? ['U', 8] : code > 0xff ? ['u', 4] : ['x', 2];
  return `\\${letter}${code.toString(16).padStart(width, '0')}`;
}

/** Python's `ascii(text)`: its `repr` with everything beyond ASCII escaped. */
export function asciiRepr(text: string): string {
  return pythonRepr(text).replace(/\P{ASCII}/gu, (character) => escapeCodePoint(character.codePointAt(0) as number));
}

/** The length of text in code points, as Python counts it. */
export function codePointCount(text: string): number {
  return /[\ud800-\udbff]/.test(text) ? [...text].length : text.length;
}
