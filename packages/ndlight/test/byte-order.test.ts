import { expectSame, seededArray } from '@ndlight/testing';
import { describe, expect, test } from 'vitest';
import * as np from '../src/index.js';

// Long enough for the SIMD kernels, with a tail for the scalar ones.
const SHAPE = [9, 19];

/** The same values over bytes that the caller owns: in either order, and as an unaligned field of mixed records. */
function storagesOf(values) {
  const [little, big] = ['<', '>'].map((order) => values.dtype.newbyteorder(order));
  const asField = (dtype) => [
    ['flag', 'u1'],
    ['value', dtype],
    ['other', '>u2'],
  ];
  return [big, asField(little), asField(big)].map((dtype) => {
    const bytes = new Uint8Array(values.size * np.dtype(dtype).itemsize);
    const whole = np.frombuffer(bytes, dtype).reshape(values.shape);
    const array = dtype === big ? whole : whole.get('value');
    array.set('...', values);
    return { array, bytes };
  });
}

function inNativeOrder(result) {
  if (Array.isArray(result)) return result.map(inNativeOrder);
  return result instanceof np.NDArray ? np.to_native(result) : result;
}

const named = (names: string, call, namespace = np) =>
  names.split(' ').map((name) => [name, (a) => call(namespace[name], a)]);
const unary = (names: string, namespace = np) => named(names, (f, a) => f(a), namespace);
const binary = (names: string, namespace = np) => named(names, (f, a) => f(a, a.get('::-1')), namespace);
const onAxes = (names: string) => named(names, (f, a) => [f(a), f(a, { axis: 0 }), f(a, { axis: 1 })]);
const square = (a) => a.get(':', ':9');

const FOR_ANY = [
  ...unary('copy ravel transpose flip rot90 diagonal tril nonzero count_nonzero unique unique_counts unique_inverse'),
  ...binary('equal not_equal array_equal append isin intersect1d union1d setdiff1d'),
  ...named('concatenate stack hstack column_stack lexsort', (f, a) => f([a, a])),
  ...named('tile repeat roll take resize', (f, a) => f(a, 3)),
  ...onAxes('sort argsort'),
  ['get', (a) => [a.get(2, 3), a.get([4, 1], '::2'), a.get(np.equal(a, a.get(0)))]],
  ['where', (a) => np.where(np.equal(a, a.get(0)), a, a.get('::-1'))],
  ['searchsorted', (a) => np.searchsorted(np.sort(a.get(0)), a)],
  ['tolist', (a) => a.tolist()],
  ['String', String],
  ['save', (a) => np.load(np.save(null, a))],
  ['serialize', (a) => np.deserialize(np.serialize(a))],
];

const FOR_ORDERED = [
  ...onAxes('min max argmin argmax nanmin nanmax'),
  ...binary('less greater_equal maximum fmin'),
  ...unary('diff'),
];

const FOR_NUMBERS = [
  ...unary('negative abs sqrt exp log sin tanh square sign isnan isfinite round real imag conj angle nan_to_num trace'),
  ...binary('add subtract multiply divide isclose allclose logical_and outer vdot inner'),
  ...onAxes('sum prod mean std var any all cumsum average nansum nanmean nanstd nancumsum'),
  ...unary('fft ifft2', np.fft),
  ...named(
    'det norm pinv svdvals',
    (f, a) => (a.dtype.char === 'e' ? null : f(np.nan_to_num(square(a)).clip(-99, 99))),
    np.linalg,
  ),
  ['astype', (a) => ['?', 'c16', 'U9'].map((dtype) => a.astype(dtype))],
  ['matmul', (a) => [np.matmul(a, a.T), np.dot(a.T, a), np.einsum('ij,kj->ik', a, a)]],
  ['reduceat', (a) => np.add.reduceat(a, [0, 5], 1)],
  ['convolve', (a) => np.convolve(a.get(0), a.get(1))],
  ['polyval', (a) => np.polyval(a.get(0, ':3'), a)],
  ['expr', (a) => np.expr`${a} * ${a} + 2`],
  ['savetxt', (a) => np.savetxt(null, a.get(':2'), '%s')],
];

const FOR_REALS = [
  ...unary('floor signbit gradient trapezoid cov'),
  ...binary('remainder floor_divide hypot arctan2 copysign'),
  ...onAxes('median ptp nanmedian nanargmax'),
  ...unary('rfft', np.fft),
  ['percentile', (a) => np.percentile(a, [10, 60], 1)],
  ['histogram', (a) => np.histogram(a, 7, [-50, 50])],
  ['digitize', (a) => np.digitize(a, [-9, 0, 9])],
  ['interp', (a) => np.interp(a, np.arange(SHAPE[1]), a.get(0))],
  ['clip', (a) => np.clip(a, 1, 9)],
  ['partition', (a) => np.partition(a, 5).get(':', 5)],
  ['permutation', (a) => np.random.default_rng(1).permutation(a)],
  ['to_imagedata', (a) => np.to_imagedata(a).data],
];

const FOR_INTEGERS = [
  ...unary('invert bitwise_count'),
  ...binary('bitwise_xor right_shift gcd'),
  ['as indices', (a) => [np.arange(200).get(a), np.take(np.arange(7), a, { mode: 'wrap' })]],
];

const FOR_TEXT = [...unary('upper str_len isdigit strip', np.strings), ...binary('add find less', np.strings)];
const FOR_DATES = [
  ...unary('isnat datetime_as_string is_busday'),
  ...binary('subtract'),
  ['astype', (a) => a.astype('M8[M]')],
];

const NUMERIC = [...FOR_ANY, ...FOR_ORDERED, ...FOR_NUMBERS];

describe.each([
  ['i2', [...NUMERIC, ...FOR_REALS, ...FOR_INTEGERS]],
  ['u8', [...NUMERIC, ...FOR_REALS, ...FOR_INTEGERS]],
  ['f2', [...NUMERIC, ...FOR_REALS]],
  ['f8', [...NUMERIC, ...FOR_REALS]],
  ['c16', NUMERIC],
  ['g', [...FOR_ANY, ...FOR_ORDERED, ...binary('add multiply')]],
  ['U3', [...FOR_ANY, ...FOR_TEXT]],
  ['M8[D]', [...FOR_ANY, ...FOR_ORDERED, ...FOR_DATES]],
  ['i4, >f8, U2', FOR_ANY],
])('%s', (dtype, calls) => {
  const values = seededArray(dtype, SHAPE);
  const storages = storagesOf(values);
  const originals = storages.map(({ bytes }) => Buffer.from(bytes));

  test.each(calls)('%s gives the same values in any storage, and leaves its bytes alone', (_name, call) => {
    const resultFor = (a) => inNativeOrder(np.errstate({ all: 'ignore' }, () => call(a)));
    const expected = resultFor(values);
    for (const [i, { array, bytes }] of storages.entries()) {
      expectSame(resultFor(array), expected);
      expect(originals[i].equals(bytes)).toBe(true);
    }
  });
});

test.each([
  ['sort', (a) => a.sort()],
  ['add with out', (a) => np.add(a, a.get('::-1'), { out: a })],
  ['add.at', (a) => np.add.at(a, [0, 0, 3], 1)],
  ['cumsum with out', (a) => np.cumsum(a, { axis: 1, out: a })],
  ['a masked assignment', (a) => a.set(a.less(0), 7)],
  ['put', (a) => a.put([5, 100], [1, 2])],
  ['fill', (a) => a.fill(3)],
  ['shuffle', (a) => np.random.default_rng(1).shuffle(a)],
])('%s writes the same values in any storage', (_name, write) => {
  for (const dtype of ['i4', 'f8']) {
    const values = seededArray(dtype, SHAPE);
    const storages = storagesOf(values);
    for (const array of [values, ...storages.map(({ array }) => array)]) write(array);
    for (const { array } of storages) expectSame(np.to_native(array), values);
  }
});
