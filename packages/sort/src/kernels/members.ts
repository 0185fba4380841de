import { addressOf, type Compile, defineKernel, heapArray, lazy, release, toHeap } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import type { Value } from '@ndlight/kernels';
import { bisectMembers } from '../twins/members.js';
import { compileEncoder, type KeyType, keyCodec, loadKey } from './keys.js';
import { HEAP_BYTES } from './workspace.js';

/** An open-addressed table. Its free slots hold the first member, so that no key has to be set aside to mean "free". */
const compileLookUp = (compile: Compile, type: KeyType) =>
  compile(['u64', ...Array<'i32'>(7).fill('i32')], null, (fn, multiplier, table, bits, members, size, ...rest) => {
    const [source, found, count] = rest;
    const codec = keyCodec(type);
    const free = fn.load('u64', members);
    const [bytes, shift] = [bits.like(8).shl(bits), bits.like(64).sub(bits)];
    /** The slot that holds `key`, or the free one where it would go. */
    const probe = (key: Value): Value => {
      const offset = fn.variable(key.xor(key.shr(32)).mul(multiplier).shr(shift).to('i32').shl(3));
      fn.while(
        () => {
          const held = fn.load('u64', table.add(offset));
          return held.ne(key).and(held.ne(free));
        },
        () => offset.set(offset.add(8).and(bytes.sub(1))),
      );
      return table.add(offset);
    };
    fn.for(table, table.add(bytes), 8, (slot) => fn.store('u64', slot, free));
    fn.for(members, members.add(size.shl(3)), 8, (address) => {
      const key = fn.load('u64', address);
      fn.store('u64', probe(key), key);
    });
    fn.for(found, found.add(count), 1, (address) => {
      const key = loadKey(fn, codec, source, true);
      const matches = fn.load('u64', probe(key)).eq(key);
      fn.store('u8', address, codec.missing === undefined ? matches : matches.and(key.ne(codec.missing)));
      source.increase(codec.size);
    });
  });

/** Odd, and drawn at random, so that no fixed input can make the table's probes long. */
const hashMultiplier = lazy(() => {
  const draw = (): bigint => BigInt(Math.floor(Math.random() * 2 ** 32));
  return (draw() << 32n) | draw() | 1n;
});

/** Which `elements` equal one of `members`: two vectors of one native dtype, which are not empty. */
export const membersKernel = defineKernel<typeof bisectMembers, KeyType>({
  paysFrom: 1024,
  accrues: true,
  wasm(compile, type, twin) {
    const [encode, lookUp] = [compileEncoder(compile, type), compileLookUp(compile, type)];
    return (elements, members) => {
      // A small table can afford to be so sparse that a probe rarely needs a second step.
      const bits = Math.ceil(
        Math.log2(Math.max(members.size * 2, Math.min(members.size * 32, elements.size, 1 << 16))),
      );
      const table = 8 * 2 ** bits < HEAP_BYTES ? heapArray([2 ** bits], builtin.uint64) : null;
      const keys = table && encode(members);
      const source = keys && toHeap(elements);
      const found = source && heapArray(elements.shape, builtin.bool);
      if (found) {
        const set = [addressOf(table), bits, addressOf(keys), members.size];
        lookUp(hashMultiplier(), ...set, addressOf(source), addressOf(found), elements.size);
      }
      for (const made of [table, keys, source]) if (made && made !== elements) release(made);
      return found ?? twin(elements, members);
    };
  },
  twin: () => bisectMembers,
});
