import type { Span, Writer } from '../engine/span.js';

/** The case to give a character. */
export type Case = 'lower' | 'upper' | 'title';

const CAPITAL_SIGMA = 0x3a3;
const IOTA_SUBSCRIPT = '\u0345';
const ASCII_CASE_BIT = 0x20;

/** The engine has no title case. It is upper case but for these families. */
function titleCase(character: string): string {
  if (/[Ǆ-ǌǱ-ǳ]/.test(character)) return character > 'ǌ' ? 'ǲ' : character > 'ǉ' ? 'ǋ' : character > 'ǆ' ? 'ǈ' : 'ǅ';
  if (/[ა-ჿ]/.test(character)) return character;
  const parts = character.normalize('NFD');
  if (parts.length > 1 && parts.endsWith(IOTA_SUBSCRIPT)) {
    const base = parts.slice(0, -1).normalize().toUpperCase();
    const composed = (base + IOTA_SUBSCRIPT).normalize();
    return composed.length === 1 ? composed : base + IOTA_SUBSCRIPT;
  }
  // Of a ligature's letters only the first stays a capital.
  return character.toUpperCase().replace(/(?<=\p{Lu})./gu, (letter) => letter.toLowerCase());
}

/** Whether the nearest character in a direction that has any bearing on case is a cased letter. */
function touchesLetter({ codes, start, end }: Span, position: number, step: number): boolean {
  for (let at = position + step; at >= start && at < end; at += step) {
    const character = String.fromCodePoint(codes[at]);
    if (!/\p{Case_Ignorable}/u.test(character)) return /\p{Cased}/u.test(character);
  }
  return false;
}

/** Writes `text.codes[at]` in another case, which may take several characters. Bytes change only within ASCII. */
export function writeInCase(out: Writer, text: Span, at: number, target: Case): void {
  const code = text.codes[at];
  if (code < 0x80 || !text.wide) {
    const lower = code | ASCII_CASE_BIT;
    const letter = lower >= 0x61 && lower <= 0x7a;
    out.push(letter ? (target === 'lower' ? lower : lower ^ ASCII_CASE_BIT) : code);
  } else if (code === CAPITAL_SIGMA && target === 'lower') {
    out.write(touchesLetter(text, at, -1) && !touchesLetter(text, at, 1) ? 'ς' : 'σ');
  } else {
    const character = String.fromCodePoint(code);
    out.write(
      target === 'lower'
        ? character.toLowerCase()
        : target === 'upper'
          ? character.toUpperCase()
          : titleCase(character),
    );
  }
}
