import type { DType } from '../dtype.js';
import { ValueError } from '../errors.js';
import { pythonRepr } from '../format.js';
import { packedLayout } from '../layout/compound.js';
import type { Kind, Layout } from '../layout/layout.js';
import { FIXED_LAYOUTS, fixedLayout, flexibleLayout, timeLayout } from '../layout/simple.js';
import { MAX_ITEMSIZE } from '../limits.js';
import { GENERIC_UNIT, parseTimeUnit } from '../time-unit.js';
import { sctypeDict } from '../type-names.js';
import type { ParseInner } from './struct.js';

const TIME = /^(M8|m8|datetime64|timedelta64)(?:\[(.*)\])?$/;
const SIZED = /^([a-zA-Z])\+?(\d+)$/;
/** One item of a comma string: byte order, repeats, byte order again, type, and the separator. */
const ITEM = /([<>=|]?)(\([\d, ]*\)|\d[\d, ]*)? *([<>=|]?)([\w.?]*(?:\[[^\]]*\])?)\s*(,\s*|$)/y;

/** The layout of a one-letter code. */
function layoutOfChar(char: string): Layout | undefined {
  if (char === 'S' || char === 'U' || char === 'V') return flexibleLayout(char, 0);
  if (char === 'a' || char === 'c') return flexibleLayout('S', char === 'c' ? 1 : 0);
  if (char === 'M' || char === 'm') return timeLayout(char, GENERIC_UNIT);
  const code = char.replace(/[qnp]/, 'l').replace(/[QNP]/, 'L');
  return Object.values(FIXED_LAYOUTS).find((layout) => layout.type.char === code);
}

function parseCode(code: string): Layout | undefined {
  if (code.length === 1) return layoutOfChar(code);
  const [, name, unit] = TIME.exec(code) ?? [];
  if (name) return timeLayout(/^[Md]/.test(name) ? 'M' : 'm', unit === undefined ? GENERIC_UNIT : parseTimeUnit(unit));
  const [, letter, digits] = SIZED.exec(code) ?? [];
  const size = Number(digits);
  const kind = letter === 'a' ? 'S' : (letter as Kind);
  if (kind === 'S' || kind === 'U' || kind === 'V') {
    return size * (kind === 'U' ? 4 : 1) > MAX_ITEMSIZE ? undefined : flexibleLayout(kind, size);
  }
  return fixedLayout(kind, kind === 'O' && size === 4 ? 8 : size);
}

function parseSingle(text: string): Layout {
  const named = sctypeDict[text];
  const layout = named ? layoutOfChar(named.char) : parseCode(text.replace(/^[<>=|]/, ''));
  if (!layout) throw new TypeError(`data type ${pythonRepr(text)} not understood`);
  return text[0] === '>' && layout.byteorder === '=' ? { ...layout, byteorder: '>' } : layout;
}

function parseRepeats(text: string): number | number[] {
  const items = text.replace(/[()]/g, '').split(',');
  const isTuple = items.length > 1 || items[0].trim() === '';
  if (items.at(-1)?.trim() === '') items.pop();
  if (!items.every((item) => /^\d+$/.test(item.trim()))) throw new ValueError(`invalid shape ${pythonRepr(text)}`);
  return isTuple ? items.map(Number) : Number(items[0]);
}

function parseItems(text: string, align: boolean, parse: ParseInner): Layout {
  const members: DType[] = [];
  let isStruct = false;
  for (let position = 0; position < text.length; position = ITEM.lastIndex) {
    ITEM.lastIndex = position;
    const match = ITEM.exec(text);
    if (!match) throw new ValueError(`format number ${members.length + 1} of ${pythonRepr(text)} is not recognized`);
    const [, before, repeats, after, code, comma] = match;
    if (before && after && before.replace('=', '<') !== after.replace('=', '<')) {
      throw new ValueError(`inconsistent byte-order specification ${before} and ${after}`);
    }
    if (/^\d/.test(code)) throw new TypeError(`data type ${pythonRepr(code)} not understood`);
    const base = (before || after) === '>' ? `>${code}` : code;
    members.push(parse(repeats ? [base, parseRepeats(repeats)] : base, false));
    isStruct ||= comma !== '';
  }
  if (!isStruct) return members[0];
  const fields = members.map((dtype, i) => ({ name: `f${i}`, dtype }));
  return packedLayout(fields, align);
}

/** Whether every comma lies in brackets that end the text, so that it is a faulty time unit and not a list. */
function isOneUnit(text: string): boolean {
  const open = text.lastIndexOf('[', text.indexOf(','));
  return open >= 0 && text.indexOf(']', open) === text.length - 1;
}

/** Reads a type name, a code such as `'>i2'`, or a comma string such as `'i4, (2,3)f8'`. */
export function parseTypeString(text: string, align: boolean, parse: ParseInner): Layout {
  const hasItems = /^[<>=|]?(\d|\(\))/.test(text) || (text.includes(',') && !isOneUnit(text));
  return hasItems ? parseItems(text, align, parse) : parseSingle(text);
}
