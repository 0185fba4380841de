import type { Build } from '../wasm/module.js';
import type { Value } from '../wasm/value.js';
import { bytesOf, type ElementType, isInexact, laneBits } from './elements.js';
import { type Group, load, loadOne } from './group.js';

/** A bit for each lane in which the two are equal, or both NaN. */
function matches(elements: Group, wanted: Group): Value {
  const [[a], [b]] = [elements.chunk(0), wanted.chunk(0)];
  const equal = a.eq(b);
  return (isInexact(elements.type) ? equal.or(a.ne(a).and(b.ne(b))) : equal).bitmask();
}

/**
 * The body of `(source, tables, rows, width, wanted, positions, firstRow)`, which looks down each column of several
 * consecutive tables for that column's `wanted` value. Where an `i64` position is negative and the value is found, the
 * position becomes `firstRow` plus the row.
 */
export function locateLoop(type: ElementType): Build {
  const bytes = bytesOf(type);
  const lanes = 128 / laneBits(type);
  return (fn, source, tables, rows, width, wanted, positions, firstRow) => {
    const note = (column: Value, row: Value): void => {
      const position = positions.add(column.shl(3));
      fn.if(fn.load('i64', position).lt(0), () => fn.store('i64', position, firstRow.add(row.to('f64')).to('i64')));
    };
    /** Calls `found` with the index and the matches of each vector, then of each single element, that has any. */
    const search = (
      start: Value,
      count: Value,
      expected: (index: Value, read: typeof load) => Group,
      found: (index: Value, bits: Value) => void,
    ): void => {
      const index = fn.variable('i32');
      for (const step of [lanes, 1]) {
        const read = step === 1 ? loadOne : load;
        fn.while(
          () => index.add(step).le(count),
          () => {
            const bits = matches(read(type, start.add(index.mul(bytes))), expected(index, read)).and(2 ** step - 1);
            fn.if(bits, () => found(index, bits));
            index.increase(step);
          },
        );
      }
    };
    const alongColumn = (): void =>
      fn.block((exit) => {
        const value = loadOne(type, wanted);
        search(
          source,
          rows,
          () => value,
          (row, bits) => {
            note(row.like(0), row.add(bits.op('ctz')));
            exit();
          },
        );
      });
    const acrossRows = (): void =>
      fn.for(0, rows, 1, (row) => {
        const expected = (column: Value, read: typeof load): Group => read(type, wanted.add(column.mul(bytes)));
        search(source.add(row.mul(width).mul(bytes)), width, expected, (column, bits) => {
          const left = fn.variable(bits);
          fn.loop((repeat) => {
            note(column.add(left.op('ctz')), row);
            left.set(left.and(left.sub(1)));
            repeat(left);
          });
        });
      });

    fn.for(0, tables, 1, () => {
      fn.if(width.eq(1), alongColumn, acrossRows);
      source.increase(rows.mul(width).mul(bytes));
      wanted.increase(width.mul(bytes));
      positions.increase(width.shl(3));
    });
  };
}
