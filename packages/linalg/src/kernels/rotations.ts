// Kernels that mix a few lines of a matrix in place, for the QR iterations.
import { type Compile, defineKernel, shareRange } from '@ndlight/buffer/internal';
import type { Build, Value } from '@ndlight/kernels';
import { integers, type Matrix, times, total } from '@ndlight/products/internal';

/** The float64 values of each column that take all logged rotations before the next do, and so stay in cache. */
export const STRIP_LENGTH = 16;

/**
 * Applies the first `logged` columns of a log, each of them (first column, second column, cosine, sine), to a square
 * matrix of `size` rows. It is cut into strips of {@link STRIP_LENGTH} rows, which lie side by side in `strips`.
 */
function rotateColumns(strips: Matrix, size: number, log: Matrix, logged: number): void {
  const data = strips.memory.f64;
  for (let row = 0, col = 0; row < size; row += STRIP_LENGTH, col += size) {
    const length = Math.min(STRIP_LENGTH, size - row);
    for (let item = 0; item < logged; item++) {
      const first = strips.index(0, col + (log.re(0, item) | 0));
      const second = strips.index(0, col + (log.re(1, item) | 0));
      const cos = log.re(2, item);
      const sin = log.re(3, item);
      for (let i = 0; i < length; i++) {
        const x = data[first + i];
        const y = data[second + i];
        data[first + i] = x * cos + y * sin;
        data[second + i] = y * cos - x * sin;
      }
    }
  }
}

/** In a sweep each rotation's second column is the next one's first, so that column is held in registers. */
const rotateStrip: Build = (fn, strip, log, end) => {
  const offsets = times(STRIP_LENGTH / 2, (i) => 16 * i);
  const columnAt = (offset: number): Value =>
    strip.add(
      fn
        .load('f64', log, offset)
        .to('i32')
        .mul(8 * STRIP_LENGTH),
    );
  fn.while(
    () => log.lt(end),
    () => {
      const first = fn.variable(columnAt(0));
      const held = offsets.map((at) => fn.variable(fn.load('f64x2', first, at)));
      fn.block((chainEnds) =>
        fn.loop((repeat) => {
          const second = columnAt(8);
          const [cosine, sine] = [16, 24].map((at) => fn.loadSplat('f64', log, at));
          for (const [i, x] of held.entries()) {
            const y = fn.load('f64x2', second, offsets[i]);
            fn.store('f64x2', first, x.mul(cosine).add(y.mul(sine)), offsets[i]);
            x.set(y.mul(cosine).sub(x.mul(sine)));
          }
          first.set(second);
          log.increase(32);
          chainEnds(log.eq(end));
          repeat(columnAt(0).eq(first));
        }),
      );
      for (const [i, x] of held.entries()) fn.store('f64x2', first, x, offsets[i]);
    },
  );
};

export const rotationKernel = defineKernel<typeof rotateColumns>({
  paysFrom: 20_000,
  accrues: true,
  wasm(compile) {
    const rotate = compile(integers(5), null, (fn, from, end, stripBytes, log, logEnd) => {
      const callee = fn.module.function(rotateStrip, integers(3), null, rotateStrip);
      fn.for(from, end, stripBytes, (strip) => fn.call(callee, strip, log, logEnd));
    });
    return (strips, size, log, logged) => {
      const [at, bytes, count] = [8 * strips.at, 8 * STRIP_LENGTH * size, strips.cols / size];
      const part = (start: number, end: number): number[] => [
        at + start * bytes,
        at + end * bytes,
        bytes,
        8 * log.at,
        8 * log.index(0, logged),
      ];
      if (!shareRange(rotate, logged * size, count, 1, part)) rotate(...part(0, count));
    };
  },
  twin: () => rotateColumns,
});

/**
 * Replaces `size` lines by their product with a `size` by `size` matrix, stored by columns. Takes that matrix, the
 * bytes along a line, the count of entries in one, and the address of each line.
 */
const compileMixing = (compile: Compile, size: number) =>
  compile(integers(3 + size), null, (fn, mixer, step, count, ...lines) => {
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
  });

/** How far the third line is from the first. Complex rows count as four real ones, the real parts first. */
const thirdLine = ({ rowStep, imagShift }: Matrix): number => (imagShift === 0 ? 2 * rowStep : imagShift);

const held = new Float64Array(4);

function mixLines(mixer: Matrix, lines: Matrix): void {
  const { at, rowStep, colStep, cols } = lines;
  const size = mixer.rows;
  const third = thirdLine(lines);
  const data = lines.memory.f64;
  const factors = mixer.memory.f64;
  const offsets = [0, rowStep, third, third + rowStep];
  for (let col = 0, top = at; col < cols; col++, top += colStep) {
    for (let j = 0; j < size; j++) held[j] = data[top + offsets[j]];
    for (let i = 0; i < size; i++) {
      let sum = held[0] * factors[mixer.at + i];
      for (let j = 1; j < size; j++) sum += held[j] * factors[mixer.at + i + j * size];
      data[top + offsets[i]] = sum;
    }
  }
}

/** `lines = mixer * lines` in place, for each size of mixer. */
export const mixingKernel = defineKernel<typeof mixLines, number>({
  paysFrom: 10_000,
  accrues: true,
  wasm(compile, size) {
    const mix = compileMixing(compile, size);
    return (mixer, lines) => {
      const first = 8 * lines.at;
      const third = first + 8 * thirdLine(lines);
      const rowBytes = 8 * lines.rowStep;
      mix(8 * mixer.at, 8 * lines.colStep, lines.cols, first, first + rowBytes, third, third + rowBytes);
    };
  },
  twin: () => mixLines,
});
