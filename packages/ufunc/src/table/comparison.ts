import type { Value } from '@ndlight/kernels';
import type { Extended } from '@ndlight/scalars';
import { NAT } from '@ndlight/scalars';
import type { Arithmetic, Mask, Parts } from '../math/arithmetic/types.js';
import * as complex from '../math/complex/algebra.js';
import type { Loop } from '../row.js';
import type { Ufunc } from '../ufunc.js';
import type { LoopSource } from './rules/definition.js';
import { complexLoop } from './rules/loops.js';
import { compareObjects, objectsEqual } from './rules/objects.js';
import { recordComparison } from './rules/records.js';
import { textComparison } from './rules/text.js';
import { eitherNat } from './rules/times.js';
import { ufunc } from './rules/ufunc.js';

interface Relation {
  /** The relation between numbers, `bigint`s or booleans. */
  readonly holds: (a: number, b: number) => boolean;
  readonly lanes: 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';
  readonly complex: (m: Arithmetic, a: Parts, b: Parts) => Mask;
  readonly objects?: (a: unknown, b: unknown) => boolean;
  readonly records?: LoopSource;
}

function comparison(name: string, { holds, lanes, complex, objects, records }: Relation): Ufunc<'bool', 2> {
  const compare = (a: Value, b: Value): Value => a[lanes](b);
  /** `mask` in most lanes, and a fixed answer in some. */
  const overruled = (mask: Value, where: Value, answer: boolean): Value[] => [
    answer ? mask.or(where) : mask.op('andnot', where),
  ];
  return ufunc({
    name,
    nin: 2,
    signatures: ['xx->?'],
    comparesByValue: true,
    countsTicks: 'safe',
    loops: () => {
      const plain: Loop = { scalar: holds, vector: ([a, b]) => [compare(a, b)] };
      const unsigned = (a: Value, b: Value): Value => compare(a.as('u64x2'), b.as('u64x2'));
      const object = { scalar: objects ?? ((a: unknown, b: unknown) => holds(compareObjects(name, a, b), 0)) };
      return {
        // The lanes of a true mask read as -1, which reverses the order.
        bool: { scalar: holds, vector: ([a, b]) => [compare(b.as('i8x16'), a.as('i8x16'))] },
        integer: plain,
        'qQ->?': { scalar: holds, vector: ([a, b]) => overruled(unsigned(a, b), a.lt(0), holds(-1, 0)) },
        'Qq->?': { scalar: holds, vector: ([a, b]) => overruled(unsigned(a, b), b.lt(0), holds(0, -1)) },
        float: plain,
        extended: { scalar: (a: Extended, b: Extended) => holds(a.compare(b), 0) },
        complex: complexLoop(complex),
        time: {
          scalar: (a: bigint, b: bigint) => holds(a === NAT || b === NAT ? NaN : Number(a - b), 0),
          vector: ([a, b]) => overruled(compare(a, b), eitherNat(a, b), holds(NaN, 0)),
        },
        text: (_, dtypes) => textComparison(holds, dtypes),
        ...(records && { void: records }),
        object,
        'OO->O': object,
      };
    },
  });
}

/**
 * Whether each pair of elements is equal. NaN and NaT equal nothing; records are compared field by field.
 *
 * @example
 * ```ts
 * np.equal([1, 2, NaN], [1, 3, NaN]); // => array([ True, False, False])
 * ```
 */
export const equal: Ufunc<'bool', 2> = comparison('equal', {
  holds: (a, b) => a === b,
  lanes: 'eq',
  complex: complex.equal,
  objects: objectsEqual,
  records: (dtype) => recordComparison(dtype, true, not_equal.array),
});

/** Whether each pair of elements differs: the opposite of {@link equal}. */
export const not_equal: Ufunc<'bool', 2> = comparison('not_equal', {
  holds: (a, b) => a !== b,
  lanes: 'ne',
  complex: complex.notEqual,
  objects: (a, b) => !objectsEqual(a, b),
  records: (dtype) => recordComparison(dtype, false, not_equal.array),
});

/**
 * Whether each element is below its partner. Complex numbers are ordered by real part first, and text by code point.
 *
 * @example
 * ```ts
 * np.less([1, 2, 3], 2); // => array([ True, False, False])
 * ```
 */
export const less: Ufunc<'bool', 2> = comparison('less', {
  holds: (a, b) => a < b,
  lanes: 'lt',
  complex: (m, a, b) => complex.precedes(m, a, b, 'lt'),
});

/** Whether each element is at most its partner, in the order of {@link less}. */
export const less_equal: Ufunc<'bool', 2> = comparison('less_equal', {
  holds: (a, b) => a <= b,
  lanes: 'le',
  complex: (m, a, b) => complex.precedes(m, a, b, 'le'),
});

/**
 * Whether each element is above its partner, in the order of {@link less}.
 *
 * @example
 * ```ts
 * np.greater([1, 2, 3], 2); // => array([False, False, True])
 * ```
 */
export const greater: Ufunc<'bool', 2> = comparison('greater', {
  holds: (a, b) => a > b,
  lanes: 'gt',
  complex: (m, a, b) => complex.precedes(m, b, a, 'lt'),
});

/** Whether each element is at least its partner, in the order of {@link less}. */
export const greater_equal: Ufunc<'bool', 2> = comparison('greater_equal', {
  holds: (a, b) => a >= b,
  lanes: 'ge',
  complex: (m, a, b) => complex.precedes(m, b, a, 'le'),
});
