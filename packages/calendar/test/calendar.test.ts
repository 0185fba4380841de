import { array, zeros } from '@ndlight/buffer';
import { property, replayFixture } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as calendar from '../src/index.js';

const { busday_count, busday_offset, busdaycalendar, datetime_as_string, is_busday } = calendar;

replayFixture(import.meta.url, 'calendar', calendar);

test('offsets and counts agree with stepping day by day', () => {
  const day = fc.integer({ min: -30, max: 30 });
  const masks = fc.array(fc.boolean(), { minLength: 7, maxLength: 7 }).filter((mask) => mask.includes(true));
  property([masks, fc.array(day), day, fc.nat(20)], (weekmask, holidays, start, steps) => {
    const works = (d) => weekmask[(d + 73) % 7] && !holidays.includes(d);
    let end = start;
    for (let left = steps; !works(end) || left-- > 0; ) end++;
    const busdaycal = new busdaycalendar(weekmask, array(holidays, 'M8[D]'));
    const [from, to] = [start, end].map((d) => array(d, 'M8[D]'));
    expect(busday_offset(from, steps, { roll: 'forward', busdaycal }).tobytes()).toEqual(to.tobytes());
    expect(busday_count(from, to, { busdaycal })).toBe(steps);
  });
});

test('a calendar normalises its holidays, and excludes the other two arguments', () => {
  const busdaycal = new busdaycalendar({ holidays: ['2024-07-06', '2024-07-04', 'NaT', '2024-01-01', '2024-07-04'] });
  expect(datetime_as_string(busdaycal.holidays).tolist()).toEqual(['2024-01-01', '2024-07-04']);
  expect(busdaycal.weekmask.tolist()).toEqual([true, true, true, true, true, false, false]);
  expect(() => is_busday('2024', { busdaycal, holidays: [] })).toThrow(/not both/);
});

test('a Date stands for its day in UTC, and out is filled', () => {
  const out = zeros(2, 'bool');
  expect(is_busday([new Date('2024-07-05T23:59Z'), new Date('2024-07-06')], { out })).toBe(out);
  expect(out.tolist()).toEqual([true, false]);
});

test('an offset too large to be exact is refused', () => {
  expect(() => busday_offset('2024-07-05', 2n ** 62n)).toThrow(/beyond the range/);
});

test('named time zones follow daylight saving', () => {
  const times = array(['2002-10-27T05:30', '2002-10-27T06:30'], 'M8[m]');
  const inZone = (timezone) => datetime_as_string(times, { timezone }).tolist();
  expect(inZone('America/New_York')).toEqual(['2002-10-27T01:30-0400', '2002-10-27T01:30-0500']);
  expect(inZone('Asia/Kolkata')[0]).toBe('2002-10-27T11:00+0530');
  expect(() => inZone('Mars/Olympus')).toThrow(/Mars\/Olympus/);
});
