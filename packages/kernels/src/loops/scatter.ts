import type { Build } from '../wasm/module.js';
import { convert } from './convert.js';
import type { ElementType } from './elements.js';
import { combine } from './fold.js';
import { loadOne, storeOne } from './group.js';
import type { Operation } from './operation.js';

/**
 * The body of `(base, baseStride, offsets, offsetStride, values, valueStride, count)`, which combines each value, in
 * order, into the element of `type` at its base plus its `i32` offset. An integer `type` may be narrower than the
 * operation's, and then keeps the low bits.
 */
export function scatterLoop(operation: Operation, type: ElementType): Build {
  const [total] = operation.results;
  return (fn, base, baseStride, offsets, offsetStride, values, valueStride, count) => {
    fn.for(0, count, 1, () => {
      const address = base.add(fn.load('i32', offsets));
      const element = loadOne(type, address);
      const result = combine(operation, convert(element, total).chunk(0), loadOne(total, values).chunk(0));
      const narrowed = result.map((part) => part.as(element.chunk(0)[0].type));
      storeOne(type, narrowed, address);
      base.increase(baseStride);
      offsets.increase(offsetStride);
      values.increase(valueStride);
    });
  };
}
