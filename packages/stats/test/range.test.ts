import { array } from '@ndlight/buffer';
import { divide, multiply } from '@ndlight/ufunc';
import { expect, test } from 'vitest';
import { i0, kaiser, unwrap } from '../src/index.js';

const long = (text) => array(text).astype('g');

function expectClose(actual, expected) {
  const values = actual.astype('f8').tolist();
  expect(values).toHaveLength(expected.length);
  for (const [i, value] of values.entries()) expect(value).toBeCloseTo(expected[i], 12);
}

test.each(['1e4000', '1e-4000'])('unwrap takes a period of about %s', (text) => {
  const unit = long(text);
  const unwrapped = unwrap(multiply([340, 350, 0, 10, 300], unit), { period: multiply(360, unit) });
  expectClose(divide(unwrapped, unit), [340, 350, 360, 370, 300]);
});

test('i0 has the range of a long double', () => {
  const expected = long([
    '0.9999999999999999855',
    '4.88079258586502418',
    '2.4856860960758640307e+432',
    '6.5996300965463485527e+4774',
  ]);
  expectClose(divide(i0(long(['0', '-3', '1000', '11000'])), expected), [1, 1, 1, 1]);
});

test('kaiser does not overflow for a large beta', () => {
  expectClose(
    divide(
      kaiser(9, long('1000')),
      [
        1, 1.132661465179692e-147, 7.027732781623866e-59, 1.645701254113117e-14, 1.0, 1.645701254113117e-14,
        7.027732781623866e-59, 1.132661465179692e-147, 1,
      ],
    ),
    [0, 1, 1, 1, 1, 1, 1, 1, 0],
  );
});
