import { array, broadcast_to } from '@ndlight/buffer';
import { contiguous, sliceAxis, withBackend } from '@ndlight/buffer/internal';
import { complex, NAT } from '@ndlight/scalars';
import { expectSame, inLayout, LAYOUTS, property, seededArray } from '@ndlight/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as np from '../src/index.js';
import { clamp } from '../src/table/clamp.js';
import { tuplesOf, UFUNCS } from './support/ufuncs.js';

// Either side of a vector, of the four that a loop takes in one turn, and of a block of each element size.
const VECTOR_EDGES = [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 129];
const BLOCK_EDGES = [511, 513, 1023, 1024, 1025, 2047, 2049, 4095, 4097];
const REALS = [0, -0, 1, -1, 2.5, -750, 3e38, 1e-40, 1.7e308, 5e-324, Infinity, -Infinity, NaN];
const PARTS = [0, -1, 3e38, 5e-324, Infinity, NaN];

const toSpec = (code) => ('mM'.includes(code) ? `${code}8[s]` : code);

/** The input dtypes of each loop that kernels can serve. */
function loopsOf({ types }) {
  const inputs = types.map((type) => type.split('->')[0].replaceAll('q', 'l').replaceAll('Q', 'L'));
  return [...new Set(inputs)].filter((codes) => !/[gGO]/.test(codes)).map((codes) => [...codes].map(toSpec));
}

/** The bytes of a result, with every NaN alike, since engines choose their signs. */
function fingerprint(result) {
  if (!'fc'.includes(result.dtype.kind)) return result.tobytes().join();
  const numbers = new Float64Array(result.astype(result.dtype.kind === 'c' ? 'c16' : 'f8').tobytes().buffer);
  return Buffer.from(numbers.map((x) => (Number.isNaN(x) ? NaN : x)).buffer).toString('hex');
}

/** What a call gives or throws, and all that it signals. */
function outcome(backend, call) {
  const signals = new Set();
  const previous = np.seterrcall((kind) => signals.add(kind));
  try {
    const results = withBackend(backend, () => [call()].flat());
    return { signals: new Set(signals), values: results.map(fingerprint) };
  } catch (error) {
    if (error.name !== 'ValueError') throw error;
    return { refusal: error.name };
  } finally {
    np.seterrcall(previous);
  }
}

/** A loop gets its kernel only once it has computed some hundreds of elements. */
function warmUp(call) {
  np.errstate({ all: 'ignore' }, () => {
    for (let work = 0; work < 600; ) work += [call()].flat()[0].size + 8;
  });
}

/** Watching for underflow takes kernels of its own. */
function expectPathsToAgree(call, under = 'ignore') {
  warmUp(call);
  np.errstate({ all: 'call', under }, () => expect(outcome('wasm', call)).toEqual(outcome('js', call)));
}

/** The values at which an operation on this dtype is likely to go wrong. */
function edgeValues(spec) {
  const cast = (values, type) => np.errstate({ all: 'ignore' }, () => array(values, type).astype(spec));
  if ('efd'.includes(spec)) return cast(REALS, 'f8');
  if ('FD'.includes(spec))
    return cast(
      tuplesOf(PARTS, 2).map(([re, im]) => complex(re, im)),
      'c16',
    );
  const top = 1n << BigInt(8 * array([], spec).itemsize - 1);
  return cast([0n, 1n, -1n, 2n, -7n, 64n, top - 1n, -top, 2n ** 50n, NAT / 3n], 'i8');
}

/** `values` along one axis of a grid, on which each input has an axis to itself. */
function gridOf(columns) {
  const shape = columns.map(({ size }) => size);
  return columns.map((column, axis) =>
    contiguous(broadcast_to(column.reshape(shape.map((size, at) => (at === axis ? size : 1))), shape)),
  );
}

describe.each([...UFUNCS, clamp].map((ufunc) => [ufunc.name, ufunc]))('%s on kernels and on scalars', (name, ufunc) => {
  const loops = loopsOf(ufunc);
  // One negative exponent would end a call on integers.
  const usable = (inputs) =>
    name === 'power' && inputs[1].dtype.kind === 'i' ? [inputs[0], np.maximum(inputs[1], 0)] : inputs;

  test('agrees on all combinations of edge values, in every loop', () => {
    for (const specs of loops) {
      const columns = specs
        .map(edgeValues)
        .map((column) => (ufunc.nin > 2 ? sliceAxis(column, 0, 0, column.size, 3) : column));
      // Four copies fill whole turns of a loop even for one input.
      const inputs = usable(gridOf([...columns, array(Array(ufunc.nin > 1 ? 1 : 8).fill(0))]).slice(0, -1));
      expectPathsToAgree(() => ufunc(...inputs));
    }
  });

  test('agrees at vector and block edges, in every layout', () => {
    const lengths = fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom(...VECTOR_EDGES) },
      fc.constantFrom(...BLOCK_EDGES),
    );
    const recipe = fc.record({
      specs: fc.constantFrom(...loops),
      length: lengths,
      seed: fc.nat(999),
      special: fc.boolean(),
      under: fc.constantFrom('ignore', 'call'),
      isConstant: fc.boolean(),
    });
    for (const [turn, layout] of LAYOUTS.entries()) {
      const [{ specs, length, seed, special, under, isConstant }] = fc.sample(recipe, {
        seed: turn + name.length * 31 + name.charCodeAt(0),
        numRuns: 1,
        unbiased: true,
      });
      const shapeOf = (position) =>
        isConstant && position === 1 ? [] : layout === 'transposed' ? [length, 2] : [length];
      const inputs = usable(
        specs.map((spec, position) => seededArray(spec, shapeOf(position), seed + position, special)),
      );
      const placed = inputs.map((input, position) => inLayout(array(input, specs[position]), layout));
      expectPathsToAgree(() => ufunc(...placed), under);
    }
  });
});

test('one edge value among ordinary ones signals the same on both paths, wherever it lies', () => {
  const floating = UFUNCS.flatMap((ufunc) =>
    loopsOf(ufunc)
      .filter((specs) => specs.every((spec) => 'fd'.includes(spec)))
      .map((specs) => [ufunc, specs]),
  );
  property(
    [
      fc.constantFrom(...floating),
      fc.constantFrom(...REALS),
      fc.constantFrom(...REALS),
      fc.nat(36),
      fc.constantFrom('ignore', 'call'),
    ],
    ([ufunc, specs], first, second, place, under) => {
      const column = (spec, edge) =>
        np.errstate({ all: 'ignore' }, () => array(Array(37).fill(1).with(place, edge)).astype(spec));
      const inputs = specs.map((spec, position) => column(spec, position ? second : first));
      expectPathsToAgree(() => ufunc(...inputs), under);
    },
    400,
  );
});

test.each([...'efdFD'])('constant exponents agree on both paths, and with arrays of them, in %s', (spec) => {
  const tolerance = { e: 1e-3, f: 2e-7, d: 3e-16, F: 0, D: 0 }[spec];
  const bases = np.abs(seededArray(spec, [40])).astype(spec);
  for (const exponent of [-3, -2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2, 3, 4, 5, 8]) {
    const [edges] = gridOf([edgeValues(spec), array([0, 0, 0, 0])]);
    expectPathsToAgree(() => np.power(edges, exponent));
    np.errstate({ all: 'ignore' }, () =>
      expectSame(np.power(bases, exponent), np.power(bases, array(Array(40).fill(exponent), spec)), tolerance),
    );
  }
});

test.each([...'bBhHiIlL'])('dividing %s through floats loses nothing, whatever the sizes', (spec) => {
  const sized = fc
    .tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 63n))
    .map(([bits, shift]) => bits >> shift);
  property(
    [sized, sized, fc.bigInt(-1n, 1n)],
    (quotient, divisor, offset) => {
      // A dividend next to a multiple of the divisor is where a rounded quotient would show.
      const [a, b] = [BigInt.asIntN(64, quotient * divisor + offset), divisor].map((x) =>
        array(Array(64).fill(x)).astype(spec),
      );
      expectPathsToAgree(() => np.divmod(a, b));
      expectPathsToAgree(() => np.divmod(a, sliceAxis(b, 0, 0, 1)));
      expectPathsToAgree(() => np.lcm(a, b));
    },
    60,
  );
});

test.each([...'fd'])('constant exponents keep the special values of the general power, in %s', (spec) => {
  const [bases] = gridOf([array([0, -0, 1, -1, -4, Infinity, -Infinity, NaN], spec), array(Array(8).fill(0))]);
  for (const exponent of [-3, -2, -1.5, -0.5, 1.5]) {
    const exponents = array(Array(8).fill(exponent), spec);
    np.errstate({ all: 'call' }, () =>
      expect(outcome('wasm', () => np.power(bases, exponent))).toEqual(outcome('js', () => np.power(bases, exponents))),
    );
  }
});

test.each([...'bBhHiIlL'])('every edge value of %s divides alike as a constant', (spec) => {
  const edges = edgeValues(spec);
  const [dividends] = gridOf([edges, array(Array(16).fill(0))]);
  for (let at = 0; at < edges.size; at++) {
    for (const ufunc of [np.floor_divide, np.remainder])
      expectPathsToAgree(() => ufunc(dividends, sliceAxis(edges, 0, at, at + 1)));
  }
});
