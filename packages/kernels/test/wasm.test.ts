import { expect, test } from 'vitest';
import { compileKernel, engineSupports } from '../src/index.js';

const memory = new WebAssembly.Memory({ initial: 1 });

test('a loop loads, computes and stores vectors', () => {
  const values = new Float64Array(memory.buffer, 0, 4);
  values.set([1, -4, 9, -16]);
  const scale = compileKernel(memory, ['i32', 'f64'], null, (fn, end, factor) => {
    fn.for(0, end, 16, (at) => fn.store('f64x2', at, fn.load('f64x2', at).abs().sqrt().mul(factor.splat()).add(0.5)));
  });
  scale(32, 10);
  expect([...values]).toEqual([10.5, 20.5, 30.5, 40.5]);
});

test('a function can call itself', () => {
  const factorial = compileKernel(memory, ['i32'], 'i64', (outer, start) => {
    const recurse = () =>
      outer.module.function('factorial', ['i64'], 'i64', (fn, n) => {
        fn.if(n.le(1), () => fn.return(fn.constant('i64', 1)));
        return n.mul(fn.call(recurse(), n.sub(1)));
      });
    return outer.call(recurse(), start.to('i64'));
  });
  expect(factorial(20)).toBe(2432902008176640000n);
});

test('a loop counts down and exits early', () => {
  const sum = compileKernel(memory, ['i32'], 'i32', (fn, start) => {
    const total = fn.variable('i32');
    fn.for(start, 0, -1, (i, exit) => {
      exit(i.eq(3));
      total.increase(i);
    });
    return total;
  });
  expect([sum(5), sum(2), sum(0)]).toEqual([9, 3, 0]);
});

test.each([
  ['u8x16', 'mul', 200, 3, 88],
  ['i8x16', 'mul', -5, 7, -35],
  ['i8x16', 'min', -5, 7, -5],
  ['u16x8', 'max', 65535, 7, 65535],
  ['i32x4', 'shr', -8, 1, -4],
  ['u64x2', 'min', 2n ** 63n, 7, 7],
  ['i64x2', 'max', -9, 7, 7],
  ['f32x4', 'div', 1, 4, 0.25],
  ['f64x2', 'sub', 1, 4, -3],
])('%s %s follows the lane type', (type, method, a, b, expected) => {
  const run = compileKernel(memory, [], 'f64', (fn) => fn.constant(type, a)[method](b).lane(1).to('f64'));
  expect(run()).toBe(expected);
});

test('an instruction that Wasm lacks is named', () => {
  expect(() => compileKernel(memory, [], null, (fn) => fn.constant('i32x4', 1).div(2))).toThrow('i32x4.div');
  expect(engineSupports((fn) => fn.constant('f64x2', 1).sqrt())).toBe(true);
  expect(engineSupports((fn) => fn.statement([0xff]))).toBe(false);
});
