import type { TimeUnit } from '@ndlight/dtype/internal';
import { firstDayOfNearMonth, floorDivide, monthOfNearDay } from './civil.js';
import type { BaseUnit } from './units.js';

// Nearly all dates are a start of `PATTERN` in the years 1 to 9999, and are read and written here in numbers, ten
// times as fast as in attoseconds. Each function gives undefined for anything else, errors included.

const PATTERN = '0000-00-00T00:00:00.000000000';
const [ZERO, DASH, COLON, POINT, BLANK, LETTER_T] = [0x30, 0x2d, 0x3a, 0x2e, 0x20, 0x54];
/** The seconds from 1970 to the years 1 and 10000. */
const EARLIEST = -62135596800;
const LATEST = 253402300800;

/** A unit, with the length of its text. A tick is so many `seconds`, or else so many `nanoseconds`. */
interface PlainUnit {
  readonly unit: BaseUnit;
  readonly length: number;
  readonly seconds: number;
  readonly perSecond: bigint;
  readonly nanoseconds: number;
  /** Room for the characters of one text. */
  readonly codes: number[];
}

function plain(unit: BaseUnit, length: number, seconds: number, perSecond: number): PlainUnit {
  const codes = Array.from(PATTERN.slice(0, length), (character) => character.charCodeAt(0));
  return { unit, length, seconds, perSecond: BigInt(perSecond), nanoseconds: 1e9 / perSecond, codes };
}

const BY_LENGTH: readonly PlainUnit[] = [
  plain('D', 10, 86400, 1),
  plain('h', 13, 3600, 1),
  plain('m', 16, 60, 1),
  plain('s', 19, 1, 1),
  plain('ms', 23, 1, 1e3),
  plain('us', 26, 1, 1e6),
  plain('ns', 29, 1, 1e9),
];
const PLAIN_UNITS = new Map(BY_LENGTH.map((tick) => [tick.unit, tick]));

/** The number that some digits spell, or a negative one if they are not all digits. */
function digitsAt(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** The two digits after the `separator` that stands at `at`: negative if they are not there, and 0 if the text has ended. */
function fieldAt(text: string, at: number, separator: number): number {
  if (at >= text.length) return 0;
  return at + 3 <= text.length && text.charCodeAt(at) === separator ? digitsAt(text, at + 1, at + 3) : -1;
}

/** The seconds from 1970 to the time that the text names, without its fraction. */
function secondsOf(text: string): number | undefined {
  if (text.length < 10 || text.length > PATTERN.length) return undefined;
  const year = digitsAt(text, 0, 4);
  const month = fieldAt(text, 4, DASH);
  const day = fieldAt(text, 7, DASH);
  const hours = fieldAt(text, 10, text.length > 10 && text.charCodeAt(10) === BLANK ? BLANK : LETTER_T);
  const minutes = fieldAt(text, 13, COLON);
  const seconds = fieldAt(text, 16, COLON);
  if (year < 1 || month < 1 || month > 12 || day < 1) return undefined;
  if ((hours | minutes | seconds) < 0 || hours > 23 || minutes > 59 || seconds > 59) return undefined;
  const months = (year - 1970) * 12 + month - 1;
  const days = firstDayOfNearMonth(months) + day - 1;
  if (day > 28 && days >= firstDayOfNearMonth(months + 1)) return undefined;
  return days * 86400 + hours * 3600 + minutes * 60 + seconds;
}

/** The fraction of the text's last second in nanoseconds, or a negative number if that is not what follows. */
function nanosecondsOf(text: string): number {
  if (text.length <= 19) return 0;
  let value = text.length > 20 && text.charCodeAt(19) === POINT ? digitsAt(text, 20, text.length) : -1;
  for (let length = text.length; length < PATTERN.length; length++) value *= 10;
  return value;
}

/** The unit of plain text's last field. */
export function plainUnit(text: string): BaseUnit | undefined {
  if (secondsOf(text) === undefined || nanosecondsOf(text) < 0) return undefined;
  return BY_LENGTH.find(({ length }) => text.length <= length)?.unit;
}

/** Plain text as a datetime64, rounded down. */
export function parsePlain(text: string, { unit, count }: TimeUnit): bigint | undefined {
  const tick = count === 1 && PLAIN_UNITS.get(unit);
  const seconds = secondsOf(text);
  if (!tick || seconds === undefined) return undefined;
  const nanoseconds = nanosecondsOf(text);
  if (nanoseconds < 0) return undefined;
  if (tick.length <= 19) return BigInt(Math.floor(seconds / tick.seconds));
  return BigInt.asIntN(64, BigInt(seconds) * tick.perSecond + BigInt(Math.floor(nanoseconds / tick.nanoseconds)));
}

function writeDigits(codes: number[], start: number, end: number, value: number): void {
  for (let at = end - 1, rest = value | 0; at >= start; at--, rest = (rest / 10) | 0) codes[at] = ZERO + (rest % 10);
}

/** A datetime64 other than NaT as plain text. */
export function plainText(value: bigint, { unit, count }: TimeUnit): string | undefined {
  const tick = count === 1 && PLAIN_UNITS.get(unit);
  if (!tick) return undefined;
  const { codes, length, perSecond } = tick;
  const whole = length > 19 ? floorDivide(value, perSecond) : value;
  const seconds = Number(whole) * tick.seconds;
  if (seconds < EARLIEST || seconds >= LATEST) return undefined;
  const days = Math.floor(seconds / 86400);
  const clock = (seconds - days * 86400) | 0;
  const months = monthOfNearDay(days);
  const years = Math.floor(months / 12);
  writeDigits(codes, 0, 4, 1970 + years);
  writeDigits(codes, 5, 7, months - 12 * years + 1);
  writeDigits(codes, 8, 10, days - firstDayOfNearMonth(months) + 1);
  if (length > 10) writeDigits(codes, 11, 13, clock / 3600);
  if (length > 13) writeDigits(codes, 14, 16, (clock % 3600) / 60);
  if (length > 16) writeDigits(codes, 17, 19, clock % 60);
  if (length > 19) writeDigits(codes, 20, length, Number(value - whole * perSecond));
  return String.fromCharCode(...codes);
}
