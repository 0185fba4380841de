import type { Build } from '../wasm/module.js';
import type { Value } from '../wasm/value.js';
import { bytesOf, type ElementType, isInexact, laneBits, times } from './elements.js';
import { combine, type Fold, foldLeaf } from './fold.js';
import { type Group, load, loadOne, prepareStore, storeOne, uniform } from './group.js';

/** A bit for each lane in which the two are equal, or both NaN. */
function matches(type: ElementType, [a]: Value[], [b]: Value[]): Value {
  const equal = a.eq(b);
  return (isInexact(type) ? equal.or(a.ne(a).and(b.ne(b))) : equal).bitmask();
}

/** The index of the first element from `start` on that matches `wanted`, as one of the first `count` must. */
function search(type: ElementType, start: Value, count: Value, wanted: Value[]): Value {
  const { fn } = start;
  const lanes = 128 / laneBits(type);
  const [value] = wanted;
  const index = fn.variable('i32');
  const elements = (): Group => load(type, start.add(index.mul(bytesOf(type))));
  // Equality cannot find a NaN, so then nothing is skipped.
  const isMissing = value.ne(value);
  fn.while(
    () => index.add(4 * lanes).le(count),
    (exit) => {
      const hits = times(4, elements().chunk).map(([part]) => part.eq(value));
      exit(hits.reduce((a, b) => a.or(b), isMissing).anyTrue());
      index.increase(4 * lanes);
    },
  );
  fn.loop((repeat) => {
    const bits = matches(type, elements().chunk(0), wanted);
    index.increase(bits.op('ctz').min(lanes));
    repeat(bits.eqz());
  });
  return index;
}

/**
 * The body of `(source, tables, rows, width, extremes, positions, firstRow)`, which folds the columns of several
 * consecutive tables to their `extremes`, and notes the row where each first appears as an `i64`. A table may come in
 * pieces, of which `firstRow` is the number of the first row.
 */
export function locateLoop(fold: Fold): Build {
  const type = fold.input;
  const bytes = bytesOf(type);
  const lanes = 128 / laneBits(type);
  return (fn, source, tables, rows, width, extremes, positions, firstRow) => {
    const note = (column: Value, row: Value): void =>
      fn.store('i64', positions.add(column.shl(3)), firstRow.add(row.to('f64')).to('i64'));
    const alongColumn = (): void => {
      const before = loadOne(type, firstRow.eq(0).select(source, extremes)).chunk(0);
      const after = combine(
        fold.combine,
        before,
        foldLeaf(fold, { address: source, length: rows, stride: rows.like(bytes) }, []),
      );
      storeOne(type, after, extremes);
      const isNew = matches(type, before, after).eqz().or(firstRow.eq(0));
      fn.if(isNew, () => note(rows.like(0), search(type, source, rows, after)));
    };
    const acrossRow = (row: Value): void => {
      const start = source.add(row.mul(width).mul(bytes));
      const isFirst = firstRow.eq(0).and(row.eqz());
      const known = isFirst.select(start, extremes);
      const column = fn.variable('i32');
      for (const step of [lanes, 1]) {
        const read = step === 1 ? loadOne : load;
        fn.while(
          () => column.add(step).le(width),
          () => {
            const offset = column.mul(bytes);
            const before = read(type, known.add(offset)).chunk(0);
            const after = combine(fold.combine, before, read(type, start.add(offset)).chunk(0));
            if (step === 1) storeOne(type, after, extremes.add(offset));
            else prepareStore(uniform(type, after), lanes)(extremes.add(offset));
            const changed = fn.variable(
              matches(type, before, after)
                .not()
                .or(isFirst.neg())
                .and(2 ** step - 1),
            );
            fn.while(
              () => changed,
              () => {
                note(column.add(changed.op('ctz')), row);
                changed.set(changed.and(changed.sub(1)));
              },
            );
            column.increase(step);
          },
        );
      }
    };

    fn.for(0, tables, 1, () => {
      fn.if(width.eq(1), alongColumn, () => fn.for(0, rows, 1, acrossRow));
      source.increase(rows.mul(width).mul(bytes));
      extremes.increase(width.mul(bytes));
      positions.increase(width.shl(3));
    });
  };
}
