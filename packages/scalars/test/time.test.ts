import { dtype } from '@ndlight/dtype';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  cellCast,
  cellText,
  dateToTime,
  datetimeText,
  discoverTimeUnit,
  instantText,
  NAT,
  parseDatetime,
  timeToDate,
  toInstant,
} from '../src/index.js';
import { load, numpy, outcome, SEEDED } from './support.js';

const MILLISECONDS = dtype('M8[ms]');

test('ISO text parses as in NumPy', () => {
  const parse = (text, unit) => outcome('i8', () => parseDatetime(text, dtype(`M8[${unit}]`).timeUnit));
  expect(numpy.dates.map(([text, unit]) => [text, unit, parse(text, unit)])).toEqual(numpy.dates);
});

test('units convert as in NumPy', () => {
  const convert = (from, to, hex) => outcome(to, () => cellCast(dtype(from), dtype(to))(load(from, hex)));
  expect(numpy.units.map(([from, to, hex]) => [from, to, hex, convert(from, to, hex)])).toEqual(numpy.units);
});

test('the calendar agrees with Date, both ways', () => {
  const dates = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const holds = (date) => {
    const time = dateToTime(date, MILLISECONDS.timeUnit);
    expect(`${cellText(MILLISECONDS)(time)}Z`).toBe(date.toISOString());
    expect(timeToDate(parseDatetime(date.toISOString(), MILLISECONDS.timeUnit), MILLISECONDS.timeUnit)).toEqual(date);
  };
  fc.assert(fc.property(dates, holds), SEEDED);
  expect(dateToTime(timeToDate(NAT, MILLISECONDS.timeUnit), MILLISECONDS.timeUnit)).toBe(NAT);
  expect(() => timeToDate(2n ** 60n, MILLISECONDS.timeUnit)).toThrow(/range of Date/);
});

test('every 64-bit value reads back from its text, in its own unit', () => {
  const holds = (value, unit) => {
    const { timeUnit } = dtype(`M8[${unit}]`);
    const text = cellText(dtype(`M8[${unit}]`))(value);
    expect([parseDatetime(text, timeUnit), discoverTimeUnit('M', text)]).toEqual([value, timeUnit]);
  };
  const units = fc.constantFrom('Y', 'M', 'D', 'h', 'm', 's', 'us', 'as');
  fc.assert(fc.property(fc.bigInt(NAT + 1n, -NAT - 1n), units, holds), SEEDED);
});

test('arbitrary text gives a datetime or a ValueError', () => {
  const pieces = fc.constantFrom(
    '2024',
    '-',
    '-02',
    '-30',
    'T',
    ' ',
    '23',
    ':',
    ':59',
    '.',
    'Z',
    '+',
    '9'.repeat(5000),
  );
  const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: pieces }));
  const holds = (text) =>
    /^([\da-f]{16}|ValueError)$/.test(outcome('i8', () => parseDatetime(text, MILLISECONDS.timeUnit)));
  fc.assert(fc.property(texts, holds), { ...SEEDED, numRuns: 5000 });
});

const PLAIN_UNITS = fc.constantFrom('D', 'h', 'm', 's', 'ms', 'us', 'ns');
const unitOf = (unit) => dtype(`M8[${unit}]`).timeUnit;

test('plain dates parse as they do after a blank, which takes them the general way', () => {
  const dates = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const slips = fc.constantFrom('', '', '', ...'01239-:. TZ/');
  const read = (text, unit) => {
    try {
      return [parseDatetime(text, unitOf(unit)), discoverTimeUnit('M', text).unit];
    } catch (error) {
      return error.name;
    }
  };
  fc.assert(
    fc.property(
      dates,
      fc.integer({ min: 9, max: 30 }),
      fc.nat(29),
      slips,
      PLAIN_UNITS,
      (date, length, at, slip, unit) => {
        const whole = date.toISOString().replace('Z', '4567891');
        const text = (whole.slice(0, at) + slip + whole.slice(at + slip.length)).slice(0, length);
        expect(read(text, unit)).toEqual(read(` ${text}`, unit));
      },
    ),
    { ...SEEDED, numRuns: 3000 },
  );
});

test('datetimes of any size are written as their instants are', () => {
  fc.assert(
    fc.property(fc.bigInt(NAT + 1n, -NAT - 1n), fc.bigInt(0n, 62n), PLAIN_UNITS, (ticks, shift, unit) => {
      const value = ticks >> shift;
      expect(datetimeText(value, unitOf(unit))).toBe(instantText(toInstant(value, unitOf(unit)), unit));
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});
