// Kernels that mix a few lines of a matrix in place, for the QR iterations.
import { heapKernel, lazy, memoize } from '@ndlight/buffer/internal';
import type { Kernel, Value } from '@ndlight/kernels';
import { times } from '../lists.js';
import { integers, total } from './operand.js';

/** The float64 values of each column that take all logged rotations before the next do, and so stay in cache. */
export const STRIP_LENGTH = 16;

/** Applies a log of (first column, second column, cosine, sine) to one strip. Takes strip, column bytes, log, end. */
export const rotationKernel = lazy(() =>
  heapKernel(['i32', 'i32', 'i32', 'i32'], null, (fn, strip, colBytes, log, end) =>
    fn.for(log, end, 32, (item) => {
      const [first, second] = [0, 8].map((at) => strip.add(fn.load('f64', item, at).to('i32').mul(colBytes)));
      const [cosine, sine] = [16, 24].map((at) => fn.loadSplat('f64', item, at));
      for (let at = 0; at < STRIP_LENGTH * 8; at += 16) {
        const [x, y] = [fn.load('f64x2', first, at), fn.load('f64x2', second, at)];
        fn.store('f64x2', first, x.mul(cosine).add(y.mul(sine)), at);
        fn.store('f64x2', second, y.mul(cosine).sub(x.mul(sine)), at);
      }
    }),
  ),
);

/**
 * Replaces `size` lines by their product with a `size` by `size` matrix, stored by columns. Takes that matrix, the
 * bytes along a line, the count of entries in one, and the address of each line.
 */
export const mixingKernel = memoize(
  (size: number): Kernel<'i32'[], null> =>
    heapKernel(integers(3 + size), null, (fn, mixer, step, count, ...lines) => {
      const factors = times(size, (i) => times(size, (j) => fn.loadSplat('f64', mixer, 8 * (i + j * size))));
      const sweep = (width: number, load: (at: Value) => Value, store: (at: Value, value: Value) => void): void =>
        fn.while(
          () => count.ge(width),
          () => {
            const old = lines.map((line) => load(line));
            for (const [i, line] of lines.entries()) {
              store(line, total(old.map((value, j) => value.mul(factors[i][j]))));
              line.increase(step.mul(width));
            }
            count.increase(-width);
          },
        );
      const loadOne = (at: Value): Value => fn.loadSplat('f64', at);
      const storeOne = (at: Value, value: Value): void => fn.storeLane(value, 0, at);
      const storePair = (at: Value, value: Value): void => {
        storeOne(at, value);
        fn.storeLane(value, 1, at.add(step));
      };
      fn.if(
        step.eq(8),
        () =>
          sweep(
            2,
            (at) => fn.load('f64x2', at),
            (at, value) => fn.store('f64x2', at, value),
          ),
        () => sweep(2, (at) => fn.loadLane(loadOne(at), 1, at.add(step)), storePair),
      );
      sweep(1, loadOne, storeOne);
    }),
);
