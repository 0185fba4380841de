import { describe, expect, test } from 'vitest';
import {
  canConvert,
  canFold,
  compileKernel,
  extremeShortcut,
  foldColumns,
  foldRows,
  groupSize,
  locateLoop,
  mapLoop,
  scanLoop,
  scatterLoop,
} from '../src/index.js';

const memory = new WebAssembly.Memory({ initial: 4 });
const [FRAME, A, B, OUT] = [0, 0x10000, 0x20000, 0x30000];
const LENGTHS = [1, 2, 7, 8, 9, 31, 64, 65, 129, 300];

const at = (Type, address, length) => new Type(memory.buffer, address, length);
const put = (Type, address, values) => at(Type, address, values.length).set(values);
const list = (length, item) => Array.from({ length }, (_, index) => item(index));
const total = (values) => values.reduce((a, b) => a + b);
const compile = (count, build, result = null) => compileKernel(memory, new Array(count).fill('i32'), result, build);
const binary = (type, method, traits = {}) => ({
  expression: ([a, b]) => [a[method](b)],
  inputs: [type, type],
  results: [type],
  ...traits,
});

describe('mapLoop', () => {
  const [DIVIDE, INVALID] = [1, 8];
  const division = { ...binary('f64', 'div', { raises: DIVIDE | INVALID }), operands: [0, 1] };
  const program = (first, second, step = division) => ({ inputs: [first, second], steps: [step], outputs: [2] });
  const packed = { type: 'f64', spacing: 'packed' };

  /** Gives how far the loop got, and its flags. */
  function run(mapped, vigilance, count, strides = []) {
    put(Int32Array, FRAME, [A, B, OUT, 0, ...strides]);
    return [compile(3, mapLoop(mapped, vigilance), 'i32')(FRAME, 0, count), at(Int32Array, FRAME, 4)[3]];
  }

  test.each(LENGTHS)('widens %i integers, and leaves the bytes after its output alone', (length) => {
    put(
      Int16Array,
      A,
      list(400, (i) => 100 - i),
    );
    put(Float64Array, B, [4]);
    at(Float64Array, OUT, 400).fill(7);
    const mapped = program({ type: 'i16', spacing: 'packed' }, { type: 'f64', spacing: 'constant' });
    expect(run(mapped, 'quick', length)).toEqual([length, 0]);
    expect([...at(Float64Array, OUT, 400)]).toEqual(list(400, (i) => (i < length ? (100 - i) / 4 : 7)));
  });

  test('reads strided elements', () => {
    put(
      Float64Array,
      A,
      list(100, (i) => i),
    );
    at(Float64Array, B, 100).fill(2);
    expect(run(program({ type: 'f64', spacing: 'strided' }, packed), 'quick', 19, [24])).toEqual([19, 0]);
    expect([...at(Float64Array, OUT, 19)]).toEqual(list(19, (i) => 1.5 * i));
  });

  test('stops before a group that is not finite, or works out its errors', () => {
    const size = groupSize(program(packed, packed));
    at(Float64Array, A, 4 * size).fill(1);
    const divisors = at(Float64Array, B, 4 * size).fill(1);
    divisors[size + 1] = NaN;
    expect(run(program(packed, packed), 'quick', 4 * size)).toEqual([size, 0]);
    expect(run(program(packed, packed), 'exact', 4 * size)).toEqual([4 * size, 0]);
    divisors[3 * size] = 0;
    expect(run(program(packed, packed), 'exact', 4 * size)).toEqual([4 * size, DIVIDE]);
  });

  test('stops before a group with a declined lane, which a fold cannot do', () => {
    const expression = ([a, b], decline) => {
      decline(a.gt(19));
      return [b];
    };
    const step = { ...division, raises: 0, expression };
    put(
      Float64Array,
      A,
      list(64, (i) => i),
    );
    expect(run(program(packed, packed, step), 'quick', 64)[0]).toBe(16);
    expect([canFold(step), canFold(division)]).toEqual([false, true]);
  });
});

describe('folds', () => {
  const sum = { input: 'f64', combine: binary('f64', 'add'), lanes: 8, leaf: 128 };
  const values = list(1000, (i) => (i * 37) % 101);

  test.each([
    ['packed', 1],
    ['strided', 3],
  ])('a %s row is summed, afresh or onto its total', (_, step) => {
    const fold = compile(7, foldRows({ ...sum, isStrided: step > 1 }));
    put(Float64Array, A, values);
    for (const length of LENGTHS) {
      fold(A, 1, length, 8 * step, OUT, OUT, 1);
      fold(A, 1, length, 8 * step, OUT, OUT, 0);
      expect(at(Float64Array, OUT, 1)[0]).toBe(2 * total(list(length, (i) => values[i * step])));
    }
  });

  test.each([
    ['bool', Uint8Array, 2, 1],
    ['i8', Int8Array, -128, -128],
    ['u8', Uint8Array, 255, 255],
    ['i16', Int16Array, -32768, -32768],
    ['u16', Uint16Array, 65535, 65535],
  ])('narrow lanes of %s do not overflow', (input, Type, stored, worth) => {
    const fold = compile(7, foldRows({ input, combine: binary('i64', 'add'), lanes: 16, isWideSum: true }));
    at(Type, A, 1000).fill(stored);
    fold(A, 1, 1000, 0, OUT, OUT, 1);
    expect(at(BigInt64Array, OUT, 1)[0]).toBe(BigInt(1000 * worth));
  });

  test.each([2, 3, 8, 11])('two tables of width %i are summed down their columns', (width) => {
    put(Float64Array, A, values);
    compile(7, foldColumns(sum))(A, 2, 19, width, OUT, OUT, 1);
    const column = (slot) => list(19, (row) => values[(Math.floor(slot / width) * 19 + row) * width + (slot % width)]);
    expect([...at(Float64Array, OUT, 2 * width)]).toEqual(list(2 * width, (slot) => total(column(slot))));
  });

  test.each([1, 2, 5])('a scan of width %i goes on from an earlier piece', (width) => {
    const scan = compile(6, scanLoop(sum.combine));
    put(Float64Array, A, values);
    scan(A, OUT, 1, 4, width, 1);
    scan(A + 32 * width, OUT + 32 * width, 1, 5, width, 0);
    const above = (i) => list(Math.floor(i / width) + 1, (row) => values[i - row * width]);
    expect([...at(Float64Array, OUT, 9 * width)]).toEqual(list(9 * width, (i) => total(above(i))));
  });

  test('the first greatest element, or the first NaN, is located at any position', () => {
    const fold = { input: 'f64', combine: binary('f64', 'max'), lanes: 16, shortcut: extremeShortcut('max', true) };
    const locate = compileKernel(memory, ['i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'f64'], null, locateLoop(fold));
    for (const peak of [200, NaN, Infinity]) {
      for (const width of [1, 3]) {
        for (let row = 0; row < 70; row++) {
          put(Float64Array, A, values);
          for (const place of [row, 69]) put(Float64Array, A + 8 * place * width, [peak]);
          locate(A, 1, 40, width, B, OUT, 0);
          locate(A + 8 * 40 * width, 1, 30, width, B, OUT, 40);
          expect([at(Float64Array, B, 1)[0], at(BigInt64Array, OUT, 1)[0]]).toEqual([peak, BigInt(row)]);
        }
      }
    }
  });
});

test('a scatter meets an element once for each offset, and wraps it', () => {
  put(Uint8Array, OUT, [1, 2, 3]);
  put(Int32Array, A, [1, 2, 1]);
  put(BigInt64Array, B, [200n]);
  compile(7, scatterLoop(binary('i64', 'add'), 'u8'))(OUT, 0, A, 4, B, 0, 3);
  expect([...at(Uint8Array, OUT, 3)]).toEqual([1, 402 % 256, 203]);
});

test('only safe casts and truth are made in registers', () => {
  const allows = (pairs) => pairs.map((pair) => canConvert(...pair.split(' ')));
  expect(allows(['u8 i16', 'i16 f32', 'i64 f64', 'f32 c128', 'c64 bool'])).not.toContain(false);
  expect(allows(['i8 u16', 'i32 f32', 'f64 f32', 'c64 f64', 'f32 i64'])).not.toContain(true);
});
