import type { Build } from '../wasm/module.js';
import { bytesOf, laneBits } from './elements.js';
import { combine } from './fold.js';
import { group, load, loadOne, prepareStore, storeOne } from './group.js';
import type { Operation } from './operation.js';

/**
 * The body of `(address, tables, rows, width)`, which replaces each row of several consecutive tables, in place, by its
 * combination with the new row above it.
 */
export function scanLoop(operation: Operation): Build {
  const [type] = operation.results;
  const bytes = bytesOf(type);
  const lanes = 128 / laneBits(type);
  return (fn, address, tables, rows, width) => {
    const pitch = width.mul(bytes);
    fn.for(0, tables, 1, () => {
      const end = address.add(rows.mul(pitch));
      const cursor = fn.variable(address.add(pitch));
      const alongColumn = (): void => {
        const total = loadOne(type, address)
          .chunk(0)
          .map((part) => fn.variable(part));
        fn.for(cursor, end, bytes, (element) => {
          const next = combine(operation, total, loadOne(type, element).chunk(0));
          for (const [part, value] of next.entries()) total[part].set(value);
          storeOne(type, total, element);
        });
      };
      const acrossRows = (): void => {
        fn.while(
          () => width.ge(lanes).and(cursor.add(lanes * bytes).le(end)),
          () => {
            const next = combine(operation, load(type, cursor.sub(pitch)).chunk(0), load(type, cursor).chunk(0));
            prepareStore(
              group(type, laneBits(type), () => next),
              lanes,
            )(cursor);
            cursor.increase(lanes * bytes);
          },
        );
        fn.for(cursor, end, bytes, (element) => {
          const above = loadOne(type, element.sub(pitch)).chunk(0);
          storeOne(type, combine(operation, above, loadOne(type, element).chunk(0)), element);
        });
      };
      fn.if(width.eq(1), alongColumn, acrossRows);
      address.set(end);
    });
  };
}
