import { inspect } from 'node:util';
import { fixtureValues } from '@ndlight/testing';
import { describe, expect, test } from 'vitest';
import { can_cast, dtype, finfo, iinfo, promote_types, result_type } from '../src/index.js';

const numpy = fixtureValues(import.meta.url, 'dtype');
const RULES = ['no', 'equiv', 'safe', 'same_kind', 'unsafe'];

function outcome(compute) {
  try {
    return compute();
  } catch (error) {
    return error.name;
  }
}

describe('specs', () => {
  test.each(numpy.members)('%j has the members and text that NumPy gives it', (spec, expected) => {
    const dt = dtype(spec);
    const { repr, text, swapped, descr, ...members } = expected;
    expect([inspect(dt), String(dt), String(dt.newbyteorder().newbyteorder('>'))]).toEqual([repr, text, swapped]);
    expect(outcome(() => dt.descr)).toEqual(descr);
    expect(Object.fromEntries(Object.keys(members).map((key) => [key, dt[key]]))).toEqual(members);
  });

  test.each(numpy.malformed)('%j is refused with a %s', (spec, name) => {
    expect(outcome(() => dtype(spec))).toBe(name);
  });
});

describe.each(numpy.operands.map((spec, row) => [spec, row]))('from %j', (from, row) => {
  test('promotion', () => {
    const promoted = numpy.operands.map((to) => String(outcome(() => promote_types(from, dtype(to)))));
    expect(promoted).toEqual(numpy.promoted[row].split(';'));
  });

  test('casting', () => {
    const allowing = numpy.operands.map((to) => RULES.filter((rule) => can_cast(from, to, rule)).length);
    expect(allowing.join('')).toBe(numpy.rulesAllowing[row]);
  });

  test('promotion with plain scalars', () => {
    const results = [true, 1, 1.5, { re: 0, im: 1 }].map((weak) => String(outcome(() => result_type(from, weak))));
    expect(results).toEqual(numpy.weak[row]);
  });
});

test.each(numpy.floats)('finfo(%j)', (code, repr, limits) => {
  expect(inspect(finfo(code))).toBe(repr);
  expect({ ...finfo(code) }).toMatchObject(limits);
});

test.each(numpy.integers)('iinfo(%j)', (code, repr, text) => {
  expect([inspect(iinfo(code)), String(iinfo(code))]).toEqual([repr, text]);
});
