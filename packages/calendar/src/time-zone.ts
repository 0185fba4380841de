import { ValueError } from '@ndlight/dtype';
import { pythonRepr } from '@ndlight/dtype/internal';
import { floorDivide, UNITS } from '@ndlight/scalars';

/** The furthest from 1970 that a `Date` reaches, in milliseconds. */
const DATE_RANGE = 8.64e15;

function toDate(instant: bigint): Date {
  return new Date(Math.max(-DATE_RANGE, Math.min(Number(floorDivide(instant, UNITS.ms[1])), DATE_RANGE)));
}

/** For `'local'` or an IANA name, gives the minutes by which the zone's clocks are ahead of UTC at an instant. */
export function zoneOffsets(timeZone: string): (instant: bigint) => number {
  if (timeZone === 'local') return (instant) => -Math.trunc(toDate(instant).getTimezoneOffset());
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new ValueError(`timezone must be 'naive', 'UTC', 'local' or an IANA name, not ${pythonRepr(timeZone)}`);
  }
  return (instant) => {
    const [, sign, hours = 0, minutes = 0] = /GMT(\D)(\d\d):(\d\d)/.exec(format.format(toDate(instant))) ?? [];
    return (Number(hours) * 60 + Number(minutes)) * (sign === '+' ? 1 : -1);
  };
}

/** An offset in minutes as ISO 8601 writes it: `-0430`. */
export function offsetText(minutes: number): string {
  const size = Math.abs(minutes);
  return (minutes < 0 ? '-' : '+') + String(Math.floor(size / 60) * 100 + (size % 60)).padStart(4, '0');
}
