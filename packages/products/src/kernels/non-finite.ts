import { addressOf, defineKernel, type NDArray } from '@ndlight/buffer/internal';
import { times } from '../lists.js';
import { Group, total } from './operand.js';

export const HAS_NAN = 1;
export const HAS_INFINITY = 2;

const VECTORS = 4;

/** Which kinds of non-finite number a packed array holds, from its real number `start` on. */
function scan(packed: NDArray, start: number): number {
  const { memory } = packed.$storage;
  const values = 'dD'.includes(packed.dtype.char) ? memory.f64 : memory.f32;
  const first = addressOf(packed) / values.BYTES_PER_ELEMENT;
  const end = first + packed.nbytes / values.BYTES_PER_ELEMENT;
  let kinds = 0;
  for (let i = first + start; i < end; i++) {
    if (!Number.isFinite(values[i])) kinds |= Number.isNaN(values[i]) ? HAS_NAN : HAS_INFINITY;
  }
  return kinds;
}

/** The Wasm form only rules out such numbers, for `x - x` is NaN for them alone, and leaves naming them to the twin. */
export const nonFiniteKernel = defineKernel<typeof scan, 'f32' | 'f64'>({
  paysFrom: 8192,
  accrues: true,
  wasm(compile, lane, twin) {
    const probe = compile(['i32', 'i32'], lane, (fn, from, end) => {
      const group = new Group(fn, lane);
      const sums = times(VECTORS, () => fn.variable(group.type));
      fn.for(from, end, 16 * VECTORS, (at) => {
        for (const [index, sum] of sums.entries()) {
          const x = group.load(at, index);
          sum.increase(x.sub(x));
        }
      });
      return group.total(total(sums));
    });
    return (packed) => {
      const [from, { nbytes }] = [addressOf(packed), packed];
      const whole = nbytes - (nbytes % (16 * VECTORS));
      if (probe(from, from + whole) !== 0) return twin(packed, 0);
      return whole === nbytes ? 0 : twin(packed, whole / (lane === 'f64' ? 8 : 4));
    };
  },
  twin: () => scan,
});
