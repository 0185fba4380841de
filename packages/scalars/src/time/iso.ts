import { ValueError } from '@ndlight/dtype';
import type { TimeUnit } from '@ndlight/dtype/internal';
import { quoted } from '../text/parse.js';
import { civilDate, firstDayOfMonth, floorDivide } from './civil.js';
import { parsePlain, plainText, plainUnit } from './plain-iso.js';
import { type BaseUnit, DAY, fromInstant, NAT, SECOND, toInstant, UNITS } from './units.js';

const ISO =
  /^\s*([+-]?\d{1,19})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d)(?::(\d\d)(?::(\d\d)(?:\.(\d{0,18}))?)?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?)?\s*)?)?)?$/;

/** The units that ISO text can end at, by the number of fields after the year. */
const FIELD_UNITS: readonly BaseUnit[] = ['Y', 'M', 'D', 'h', 'm', 's', 'ms', 'us', 'ns', 'ps', 'fs', 'as'];

/** Whether text spells NaT: it is empty, or `NaT` in any case. */
export const isNaTText = (text: string): boolean => /^(nat)?$/i.test(text);

function currentInstant(text: string): [bigint, BaseUnit] {
  const now = new Date();
  if (text.toLowerCase() === 'now') return [BigInt(Math.floor(now.getTime() / 1000)) * SECOND, 's'];
  return [BigInt(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())) * UNITS.ms[1], 'D'];
}

/** The instant that ISO 8601 text, `now` or `today` names, and the unit of its last field. */
function parseInstant(text: string): [instant: bigint, unit: BaseUnit] {
  const match = ISO.exec(text);
  if (!match) {
    if (/^(now|today)$/i.test(text)) return currentInstant(text);
    throw new ValueError(
      `Error parsing datetime string ${quoted(text)}: expected YYYY-MM-DDThh:mm:ss.fff or its start`,
    );
  }
  const field = (group: number, name: string, least: number, most: number): number => {
    const value = match[group] ? Number(match[group]) : least;
    if (value < least || value > most) throw new ValueError(`${name} out of range in datetime string ${quoted(text)}`);
    return value;
  };
  const months = (BigInt(match[1]) - 1970n) * 12n + BigInt(field(2, 'Month', 1, 12) - 1);
  const first = firstDayOfMonth(months);
  const day = field(3, 'Day', 1, Number(match[3]) > 28 ? Number(firstDayOfMonth(months + 1n) - first) : 28);
  const zone = field(9, 'Timezone hours offset', 0, 23) * 60 + field(10, 'Timezone minutes offset', 0, 59);
  const minutes = field(4, 'Hours', 0, 23) * 60 + field(5, 'Minutes', 0, 59) + (match[8] === '-' ? zone : -zone);
  const seconds = (day - 1) * 86400 + minutes * 60 + field(6, 'Seconds', 0, 59);
  const fraction = match[7];
  const instant = first * DAY + BigInt(seconds) * SECOND + (fraction ? BigInt(fraction.padEnd(18, '0')) : 0n);
  let fields = 0;
  while (fields < 6 && match[fields + 2] !== undefined) fields++;
  return [instant, FIELD_UNITS[fraction ? 5 + Math.ceil(fraction.length / 3) : fields]];
}

/** ISO 8601 text as a datetime64 in `unit`, rounded down. An offset from UTC is applied. */
export function parseDatetime(text: string, unit: TimeUnit): bigint {
  return parsePlain(text, unit) ?? (isNaTText(text) ? NAT : fromInstant(parseInstant(text)[0], unit));
}

/** The unit that a value has of itself: that of a string's last field, `ms` for a `Date`, otherwise generic. */
export function discoverTimeUnit(kind: 'M' | 'm', value: unknown): TimeUnit {
  if (kind === 'M' && value instanceof Date) return { unit: 'ms', count: 1 };
  if (kind !== 'M' || typeof value !== 'string') return { unit: 'generic', count: 1 };
  return { unit: plainUnit(value) ?? (isNaTText(value) ? 'generic' : parseInstant(value)[1]), count: 1 };
}

const twoDigits = (value: number): string => (value < 10 ? `0${value}` : `${value}`);

/** An instant as ISO 8601 text, down to `unit`. */
export function instantText(instant: bigint, unit: BaseUnit): string {
  const fields = FIELD_UNITS.indexOf(unit === 'W' ? 'D' : unit);
  const days = floorDivide(instant, DAY);
  const [year, month, day] = civilDate(days);
  let text = year < 0n ? `-${String(-year).padStart(3, '0')}` : String(year).padStart(4, '0');
  if (fields > 0) text += `-${twoDigits(month)}`;
  if (fields > 1) text += `-${twoDigits(day)}`;
  if (fields < 3) return text;
  const clock = instant - days * DAY;
  const seconds = Number(clock / SECOND);
  text += `T${twoDigits(Math.floor(seconds / 3600))}`;
  if (fields > 3) text += `:${twoDigits(Math.floor(seconds / 60) % 60)}`;
  if (fields > 4) text += `:${twoDigits(seconds % 60)}`;
  if (fields > 5) text += `.${String(SECOND + (clock % SECOND)).slice(1, 3 * (fields - 5) + 1)}`;
  return text;
}

/** NumPy's `str` of a datetime64. */
export function datetimeText(value: bigint, unit: TimeUnit): string {
  return value === NAT ? 'NaT' : (plainText(value, unit) ?? instantText(toInstant(value, unit), unit.unit));
}

/** NumPy's `str` of a timedelta64: `5 seconds`. */
export function timedeltaText(value: bigint, { unit, count }: TimeUnit): string {
  return value === NAT ? 'NaT' : `${value * BigInt(count)} ${UNITS[unit][0]}`;
}
