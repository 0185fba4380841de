// Kernels that mix a few lines of a matrix in place, for the QR iterations.
import { type Compile, defineKernel } from '@ndlight/buffer/internal';
import type { Value } from '@ndlight/kernels';
import { integers, type Matrix, times, total } from '@ndlight/products/internal';

/** The float64 values of each column that take all logged rotations before the next do, and so stay in cache. */
export const STRIP_LENGTH = 16;

/**
 * Applies the first `logged` columns of a log, each of them (first column, second column, cosine, sine), to a square
 * matrix whose columns are padded to whole strips.
 */
function rotateColumns(padded: Matrix, log: Matrix, logged: number): void {
  const size = padded.cols;
  const data = padded.memory.f64;
  for (let item = 0; item < logged; item++) {
    const first = padded.index(0, log.re(0, item) | 0);
    const second = padded.index(0, log.re(1, item) | 0);
    const cos = log.re(2, item);
    const sin = log.re(3, item);
    for (let i = 0; i < size; i++) {
      const x = data[first + i];
      const y = data[second + i];
      data[first + i] = x * cos + y * sin;
      data[second + i] = y * cos - x * sin;
    }
  }
}

export const rotationKernel = defineKernel<typeof rotateColumns>({
  paysFrom: 20_000,
  accrues: true,
  wasm(compile) {
    const rotateStrip = compile(['i32', 'i32', 'i32', 'i32'], null, (fn, strip, colBytes, log, end) =>
      fn.for(log, end, 32, (item) => {
        const [first, second] = [0, 8].map((at) => strip.add(fn.load('f64', item, at).to('i32').mul(colBytes)));
        const [cosine, sine] = [16, 24].map((at) => fn.loadSplat('f64', item, at));
        for (let at = 0; at < STRIP_LENGTH * 8; at += 16) {
          const [x, y] = [fn.load('f64x2', first, at), fn.load('f64x2', second, at)];
          fn.store('f64x2', first, x.mul(cosine).add(y.mul(sine)), at);
          fn.store('f64x2', second, y.mul(cosine).sub(x.mul(sine)), at);
        }
      }),
    );
    return (padded, log, logged) => {
      for (let row = 0; row < padded.cols; row += STRIP_LENGTH) {
        rotateStrip(8 * (padded.at + row), 8 * padded.colStep, 8 * log.at, 8 * log.index(0, logged));
      }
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
