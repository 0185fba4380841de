import { property } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as np from '../src/index.js';

const { dtype } = np;

function parsesOrRefuses(spec) {
  try {
    const dt = dtype(spec, false);
    return dt.itemsize >= 0 && String(dt) !== '' && dt.newbyteorder().newbyteorder().equals(dt);
  } catch (error) {
    return (
      error instanceof np.ValueError ||
      (error instanceof TypeError && !/Cannot (read|convert)|is not/.test(error.message))
    );
  }
}

const tokens = [...'<>=|(),[]/ 0129ifuUSVMmO?', 'M8', 'ms', 'i4', 'float32', '__proto__', '99999999999'];
const typeText = fc.array(fc.constantFrom(...tokens), { maxLength: 10 }).map((parts) => parts.join(''));

test('any text gives a dtype or a named error', () => {
  property([fc.oneof(typeText, fc.string({ unit: 'binary' }))], parsesOrRefuses, 5000);
});

test('any nesting of lists and objects gives a dtype or a named error', () => {
  const key = fc.constantFrom('names', 'formats', 'offsets', 'titles', 'itemsize', 'aligned', 'a', '__proto__');
  const values = [fc.constantFrom('i4', 'U', 'O', 'a', '', null, true, 2n, 0.5), fc.integer({ min: -1, max: 9 })];
  property([fc.anything({ key, values, maxDepth: 4, maxKeys: 3 })], parsesOrRefuses, 5000);
});

test('unstructured dtypes are one object however they are spelled', () => {
  expect(dtype('<f8')).toBe(dtype(np.double));
  expect(dtype(['U', 3])).toBe(dtype('>U3').newbyteorder());
  expect(dtype('M8[D/24]')).toBe(dtype('datetime64[h]'));
});

test('field names are kept as text, in their order', () => {
  const dt = dtype(['__proto__', '1', '0', 'constructor'].map((name) => [name, 'u1']));
  expect(dt.names).toEqual(['__proto__', '1', '0', 'constructor']);
  expect(Object.hasOwn(dt.fields, '__proto__')).toBe(true);
  expect(dtype(dt.fields).equals(dt)).toBe(true);
});

test('`fields` is a spec, also with titles and with fields called names and formats', () => {
  const dt = dtype([
    [['title', 'names'], 'i4'],
    ['formats', 'f8'],
  ]);
  expect(dtype(dt.fields).equals(dt)).toBe(true);
});

test('align pads as a C compiler does, nested structures included', () => {
  const dt = dtype(
    [
      ['a', 'u1'],
      [
        'b',
        [
          ['c', 'f8'],
          ['d', 'u1'],
        ],
      ],
    ],
    { align: true },
  );
  expect([dt.fields.b[1], dt.itemsize, dt.alignment]).toEqual([8, 24, 8]);
});

test('a spec past the limits is refused at once', () => {
  const cycle = [['a', 'i4']];
  cycle[0][1] = cycle;
  expect(() => dtype(cycle)).toThrow(/contain itself/);

  const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 'V0, V0');
  expect(() => dtype(nest(100_000, (inner) => [['a', inner]]))).toThrow(/nested more than 32/);
  expect(() => nest(40, (inner) => dtype([['a', inner]]))).toThrow(/nested more than 32/);
  expect(() =>
    nest(30, (inner) =>
      dtype([
        ['a', inner],
        ['b', inner],
      ]),
    ),
  ).toThrow(/more than 1048576 fields/);
  expect(() => dtype(['u1', Array(65).fill(1)])).toThrow(/65 dimensions/);
  expect(() => dtype('S2147483647, u1')).toThrow(/2147483648 bytes/);
});

test('an unknown keyword is named', () => {
  expect(() => dtype('i4', { aling: true })).toThrow(/'aling'/);
});

test('text too long for one element is no cast and no promotion', () => {
  expect(np.can_cast('S536870912', 'U')).toBe(false);
  expect(() => np.promote_types('S536870912', 'U1')).toThrow(TypeError);
});
