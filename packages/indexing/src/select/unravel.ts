import { addressOf, allocate, defineKernel, inHeap, type NDArray } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { readInt64, writeInt64 } from './words.js';

/** Divides int64 positions by `length` in place, and writes the remainders. */
type Divider = (positions: NDArray, remainders: NDArray, length: number) => void;

const divideKernel = defineKernel<Divider>({
  paysFrom: 4096,
  accrues: true,
  wasm(compile) {
    // Neighbouring positions mostly share a quotient, so the last one is tried before dividing.
    const run = compile(['i32', 'i32', 'i32', 'i64'], null, (fn, positions, remainders, count, length) => {
      const [quotient, base] = [fn.variable('i64'), fn.variable('i64')];
      fn.for(0, count.shl(3), 8, (at) => {
        const position = fn.load('i64', positions.add(at));
        fn.if(position.sub(base).as('u64').ge(length), () => {
          quotient.set(position.div(length));
          base.set(quotient.mul(length));
        });
        fn.store('i64', positions.add(at), quotient);
        fn.store('i64', remainders.add(at), position.sub(base));
      });
    });
    return (positions, remainders, length) =>
      run(addressOf(positions), addressOf(remainders), positions.size, BigInt(length));
  },
  twin: () => (positions, remainders, length) => {
    const [from, to] = [addressOf(positions), addressOf(remainders)];
    const [source, target] = [positions.$storage.memory.i32, remainders.$storage.memory.i32];
    for (let i = 0; i < 2 * positions.size; i += 2) {
      const position = readInt64(source, from / 4 + i);
      const quotient = Math.floor(position / length);
      writeInt64(source, from / 4 + i, quotient);
      writeInt64(target, to / 4 + i, position - quotient * length);
    }
  },
});

/** Divides the positions by `length` in place, and returns the remainders. */
function divide(positions: NDArray, length: number): NDArray {
  const remainders = allocate(positions.$shape, builtin.int64);
  divideKernel().pick(positions.size, inHeap(positions) && inHeap(remainders))(positions, remainders, length);
  return remainders;
}

/** For each axis of `shape`, the coordinates of valid C-order positions: a new int64 array, which becomes the first. */
export function unravel(positions: NDArray, shape: readonly number[]): NDArray[] {
  const coordinates = shape.map(() => positions);
  for (let axis = shape.length - 1; axis > 0; axis--) coordinates[axis] = divide(positions, shape[axis]);
  return coordinates;
}
