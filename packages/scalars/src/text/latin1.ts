import { ValueError } from '@ndlight/dtype';
import { quoted } from './parse.js';

/** Bytes as text, one character each. */
export function bytesToText(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

/** The bytes of text that has one character per byte. */
export function textToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(requireEncodable(text, 'latin-1').length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Returns `text`, or throws a `ValueError` that names its first character outside `encoding`. */
export function requireEncodable(text: string, encoding: 'ascii' | 'latin-1'): string {
  const position = text.search(encoding === 'ascii' ? /[\x80-\uffff]/ : /[\u0100-\uffff]/);
  if (position < 0) return text;
  throw new ValueError(`'${encoding}' codec can't convert the character at position ${position} of ${quoted(text)}`);
}
