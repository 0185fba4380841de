import type { Build } from '../wasm/module.js';
import type { Value } from '../wasm/value.js';
import { bytesOf, laneBits } from './elements.js';
import { combine } from './fold.js';
import { load, loadOne, prepareStore, storeOne, uniform } from './group.js';
import type { Operation } from './operation.js';

/**
 * The body of `(source, target, tables, rows, width, fresh)`, which writes the running totals down the columns of
 * several consecutive tables. If `fresh` is set they start from the first row; otherwise they go on from the row above
 * it in the target. The target may be the source.
 */
export function scanLoop(operation: Operation): Build {
  const [type] = operation.results;
  const bytes = bytesOf(type);
  const lanes = 128 / laneBits(type);
  return (fn, source, target, tables, rows, width, fresh) => {
    const pitch = width.mul(bytes);
    /** Stores what `total` gives, `step` elements at a time, while they lie before `end`. */
    const advance = (end: Value, step: number, total: (read: typeof load) => Value[]): void =>
      fn.while(
        () => source.add(step * bytes).le(end),
        () => {
          if (step === 1) storeOne(type, total(loadOne), target);
          else prepareStore(uniform(type, total(load)), lanes)(target);
          source.increase(step * bytes);
          target.increase(step * bytes);
        },
      );
    fn.for(0, tables, 1, () => {
      const end = source.add(rows.mul(pitch));
      advance(source.add(fresh.mul(pitch)), 1, (read) => read(type, source).chunk(0));
      const alongColumn = (): void => {
        const above = loadOne(type, target.sub(bytes)).chunk(0);
        const total = above.map((part) => fn.variable(part));
        advance(end, 1, (read) => {
          const next = combine(operation, total, read(type, source).chunk(0));
          for (const [part, value] of next.entries()) total[part].set(value);
          return total;
        });
      };
      const acrossRows = (): void => {
        const total = (read: typeof load): Value[] =>
          combine(operation, read(type, target.sub(pitch)).chunk(0), read(type, source).chunk(0));
        fn.if(width.ge(lanes), () => advance(end, lanes, total));
        advance(end, 1, total);
      };
      fn.if(width.eq(1), alongColumn, acrossRows);
    });
  };
}
