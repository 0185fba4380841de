import { type Compile, defineKernel, type Run, Scratch } from '@ndlight/buffer/internal';
import type { FunctionBuilder, Value } from '@ndlight/kernels';

// Strings are measured, compared and joined as the code points, or bytes, that they are stored as, padded with zeros.

/** The bytes of one character: 1 for `S`, 4 for `U`. */
export type CharacterSize = 1 | 4;

/** Works on the strings from `start` to `end` of some runs, inputs then output. `widths` are the inputs' characters. */
type TextLoop = (runs: readonly Run[], start: number, end: number, widths: readonly number[], outcomes: number) => void;

/** The bits of a comparison's `outcomes`, which say for which orders it holds. */
export const BELOW = 1;
export const SAME = 2;
export const ABOVE = 4;

/** Elements per kernel call, between which the engine can optimise it. */
const STRETCH = 4096;
/** Padding is looked for in windows of this many bytes, a bit for each. The heap's margin lets one overhang. */
const WINDOW = 64;

/** A run of strings as characters: the first string's position among them, and the step to the next. */
function charactersOf(
  { memory, address, stride }: Run,
  size: CharacterSize,
): [Uint8Array | Uint32Array, number, number] {
  return [size === 1 ? memory.u8 : memory.u32, address / size, stride / size];
}

function usedLength(codes: Uint8Array | Uint32Array, at: number, width: number): number {
  while (width > 0 && codes[at + width - 1] === 0) width--;
  return width;
}

/** Emits what all elements share, given the inputs' sizes in bytes, and gives what emits the work on one of them. */
type Element = (fn: FunctionBuilder, sizes: Value[], outcomes: Value) => (addresses: Value[]) => void;

/** A loop over so many `inputs`. A single string may lie outside the heap; any other run there is left to the twin. */
function compileLoop(
  compile: Compile,
  size: CharacterSize,
  inputs: number,
  twin: TextLoop,
  element: Element,
): TextLoop {
  const operands = inputs + 1;
  const kernel = compile(Array<'i32'>(2 + inputs + 2 * operands).fill('i32'), null, (fn, count, outcomes, ...rest) => {
    const [sizes, addresses, strides] = [rest.splice(0, inputs), rest.splice(0, operands), rest];
    const work = element(fn, sizes, outcomes);
    fn.for(0, count, 1, () => {
      work(addresses);
      for (const [k, address] of addresses.entries()) address.increase(strides[k]);
    });
  });
  return (runs, start, end, widths, outcomes) => {
    if (runs.some(({ memory, stride }, k) => !memory.isHeap && (stride !== 0 || k === inputs || widths[k] > STRETCH)))
      return twin(runs, start, end, widths, outcomes);
    const sizes = widths.map((width) => width * size);
    const strides = runs.map((run) => run.stride);
    const scratch = new Scratch();
    try {
      const firsts = runs.map(({ memory, address }, k) => {
        if (memory.isHeap) return address;
        const copy = scratch.take(1, sizes[k] || 1);
        copy.memory.u8.set(memory.u8.subarray(address, address + sizes[k]), copy.address);
        return copy.address;
      });
      for (let at = start; at < end; at += STRETCH) {
        const addresses = firsts.map((first, k) => first + at * strides[k]);
        kernel(Math.min(end - at, STRETCH), outcomes, ...sizes, ...addresses, ...strides);
      }
    } finally {
      scratch.free();
    }
  };
}

/** Gives what emits the bytes, without its padding, of a string of so many `bytes`. */
function measuring(fn: FunctionBuilder, bytes: Value, size: CharacterSize): (address: Value) => Value {
  const lastWindow = bytes.sub(1).max(0).and(-WINDOW);
  const all = fn.constant('u64', -1n);
  const inLastWindow = bytes.select(all.shr(lastWindow.add(WINDOW).sub(bytes)), 0);
  const filledAt = (address: Value): Value =>
    [0, 16, 32, 48]
      .map((at) => fn.load('i8x16', address, at).eq(0).bitmask().as('u32').to('u64').shl(at))
      .reduce((zeros, more) => zeros.or(more))
      .not();
  return (address) => {
    const at = fn.variable(lastWindow);
    const filled = fn.variable(filledAt(address.add(at)).and(inLastWindow));
    fn.while(
      () => at.ne(0).and(filled.eqz()),
      () => {
        at.increase(-WINDOW);
        filled.set(filledAt(address.add(at)));
      },
    );
    return at
      .add(WINDOW + size - 1)
      .sub(filled.op('clz').to('i32'))
      .and(-size);
  };
}

/** Writes the length of each string, as an `int32`. */
export const lengthKernel = defineKernel<TextLoop, CharacterSize>({
  paysFrom: 4096,
  accrues: true,
  wasm: (compile, size, twin) =>
    compileLoop(compile, size, 1, twin, (fn, [bytes]) => {
      const usedBytes = measuring(fn, bytes, size);
      return ([text, out]) => fn.store('i32', out, usedBytes(text).shr(Math.log2(size)));
    }),
  twin:
    (size) =>
    ([text, { memory, address, stride }], start, end, [width]) => {
      const [codes, base, step] = charactersOf(text, size);
      for (let i = start; i < end; i++)
        memory.u32[(address + i * stride) / 4] = usedLength(codes, base + i * step, width);
    },
});

const comparing =
  (size: CharacterSize): Element =>
  (fn, [bytesA, bytesB], outcomes) => {
    const type = size === 1 ? 'u8x16' : 'u32x4';
    const positions = fn.constant('i8x16', ...Array(16).keys());
    const maskOf = (bytes: Value): Value => positions.lt(bytes.min(16).splat('i8'));
    /** Sixteen bytes of a string, with zeros past its end. */
    const partOf = (address: Value, bytes: Value, at: Value): Value => {
      const from = at.min(bytes);
      return fn.load(type, address.add(from)).and(maskOf(bytes.sub(from)));
    };
    const [maskA, maskB, longest] = [maskOf(bytesA), maskOf(bytesB), bytesA.max(bytesB)];
    const [ifBelow, ifSame, ifAbove] = [BELOW, SAME, ABOVE].map((order) => outcomes.and(order).ne(0));
    return ([first, second, out]) =>
      fn.block((done) => {
        const settle = (a: Value, b: Value): void => {
          const least = a.min(b);
          const [atMost, atLeast] = [least.eq(a).bitmask(), least.eq(b).bitmask()];
          const differing = atMost.xor(atLeast);
          fn.if(differing, () => {
            fn.store('u8', out, atMost.and(differing).and(differing.neg()).select(ifBelow, ifAbove));
            done();
          });
        };
        settle(fn.load(type, first).and(maskA), fn.load(type, second).and(maskB));
        fn.for(16, longest, 16, (at) => settle(partOf(first, bytesA, at), partOf(second, bytesB, at)));
        fn.store('u8', out, ifSame);
      });
  };

/** Writes whether the order of two strings is among the `outcomes`. */
export const comparisonKernel = defineKernel<TextLoop, CharacterSize>({
  paysFrom: 4096,
  accrues: true,
  wasm: (compile, size, twin) => compileLoop(compile, size, 2, twin, comparing(size)),
  twin:
    (size) =>
    ([first, second, { memory, address, stride }], start, end, [widthA, widthB], outcomes) => {
      const [as, baseA, stepA] = charactersOf(first, size);
      const [bs, baseB, stepB] = charactersOf(second, size);
      const longest = Math.max(widthA, widthB);
      for (let i = start; i < end; i++) {
        const a = baseA + i * stepA;
        const b = baseB + i * stepB;
        let order = 0;
        for (let k = 0; k < longest && order === 0; k++)
          order = (k < widthA ? as[a + k] : 0) - (k < widthB ? bs[b + k] : 0);
        memory.u8[address + i * stride] = outcomes & (order < 0 ? BELOW : order > 0 ? ABOVE : SAME) ? 1 : 0;
      }
    },
});

/** Copies exactly `bytes`, or writes as many zeros. The last word overlaps the one before it. */
function writeBytes(fn: FunctionBuilder, target: Value, source: Value | null, bytes: Value): void {
  const move = (type: 'u8' | 'i64', at: Value): void =>
    fn.store(type, target.add(at), source ? fn.load(type, source.add(at)) : 0);
  fn.if(
    bytes.lt(8),
    () => fn.for(0, bytes, 1, (at) => move('u8', at)),
    () => {
      const last = bytes.sub(8);
      fn.for(0, last, 8, (at) => move('i64', at));
      move('i64', last);
    },
  );
}

/** Joins two strings into one as wide as both. */
export const joinKernel = defineKernel<TextLoop, CharacterSize>({
  paysFrom: 2048,
  accrues: true,
  wasm: (compile, size, twin) =>
    compileLoop(compile, size, 2, twin, (fn, [bytesA, bytesB]) => {
      const usedBytes = measuring(fn, bytesA, size);
      return ([first, second, out]) => {
        // Whole widths are moved, since loops whose lengths vary are mispredicted.
        const used = usedBytes(first);
        writeBytes(fn, out, first, bytesA);
        writeBytes(fn, out.add(bytesA.max(bytesB)), null, bytesA.min(bytesB));
        writeBytes(fn, out.add(used), second, bytesB);
      };
    }),
  twin:
    (size) =>
    ([first, second, target], start, end, [widthA, widthB]) => {
      const [as, baseA, stepA] = charactersOf(first, size);
      const [bs, baseB, stepB] = charactersOf(second, size);
      const [results, base, step] = charactersOf(target, size);
      for (let i = start; i < end; i++) {
        const a = baseA + i * stepA;
        const b = baseB + i * stepB;
        const at = base + i * step;
        const used = usedLength(as, a, widthA);
        for (let k = 0; k < used; k++) results[at + k] = as[a + k];
        for (let k = 0; k < widthA + widthB - used; k++) results[at + used + k] = k < widthB ? bs[b + k] : 0;
      }
    },
});
