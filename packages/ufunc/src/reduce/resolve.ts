import { cached, isInexact, memoizeWeakly, type NDArray } from '@ndlight/buffer/internal';
import { builtin, type DType, type DTypeLike, ValueError } from '@ndlight/dtype/internal';
import { choosePlan, outputCount, type Plan } from '../driver/loop-choice.js';
import { loopDType } from '../driver/signature.js';
import type { Row } from '../row.js';
import type { Reduction } from './reduction.js';

/** Throws unless the row combines two values into one. */
export function requireBinary(row: Row, method: string): void {
  if (row.nin !== 2) throw new ValueError(`${method} only supported for binary functions, and ${row.name} is not one`);
  if (outputCount(row) !== 1) {
    throw new ValueError(`${method} only supported for functions returning a single value, and ${row.name} is not one`);
  }
}

function widened(dtype: DType): DType | null {
  if (dtype.kind === 'u') return builtin.uint64;
  return dtype.kind === 'b' || dtype.kind === 'i' ? builtin.int64 : null;
}

const plans = memoizeWeakly((_: Row) => memoizeWeakly((_: DType) => new Map<DType | null, Plan>()));

/** The loop that reduces arrays of `given`. Its first input has the dtype of its output. */
export function reductionPlan(
  row: Row,
  method: string,
  given: DType,
  spec?: DTypeLike | null,
  out?: NDArray | null,
): Plan {
  const named = loopDType(spec);
  // Sums and products of times keep to their own loops, whatever is asked.
  const asked = row.widens && given.timeUnit ? null : (named ?? (row.widens && !out ? widened(given) : null));
  if (out && !row.comparesByValue) return findPlan(row, method, given, asked, out.dtype);
  const known = plans(row)(given);
  return known.get(asked) ?? cached(known, asked, () => findPlan(row, method, given, asked, given));
}

function findPlan(row: Row, method: string, given: DType, asked: DType | null, first: DType): Plan {
  // A time dtype is asked for without a unit, which then comes from the array.
  const inputs = asked && !asked.timeUnit ? [asked, asked] : [first, given];
  let plan = choosePlan(row, inputs, [asked, null, asked], 'unsafe');
  const [total, , result] = plan.dtypes;
  // A result of another type, such as that of dividing integers, comes back as the next input. Of times, only truth does.
  const comesBack = !asked && !row.comparesByValue && (!given.timeUnit || result.kind === 'b');
  if (total.char !== result.char && comesBack)
    plan = choosePlan(row, [result, given], [result, null, result], 'unsafe');
  if (plan.dtypes[0].key === plan.dtypes[2].key) return plan;
  throw new TypeError(
    `${row.name}.${method} cannot work on ${given}: its loop has the dtypes ${plan.dtypes.join(', ')}`,
  );
}

const reductions = new WeakMap<Plan, Reduction>();

/** The order in which a plan's loop reduces: as free as it can be without changing the result. */
export function reductionOf(row: Row, plan: Plan): Reduction {
  return cached(reductions, plan, () => {
    const { loop, dtypes } = plan;
    const [dtype, element] = dtypes;
    const isSum = row.name === 'add';
    const pairwise = isSum && isInexact(dtype);
    const isExact = 'biumM'.includes(dtype.kind) || (dtype.kind === 'f' && !loop.raises);
    const isFree = row.reorderable && loop.vector && isExact && element === dtype;
    // Picking one of two floats or 64-bit integers takes several steps, so more totals run side by side.
    const laneBytes = dtype.kind === 'f' || (dtype.itemsize === 8 && !isSum) ? 128 : 64;
    const lanes = pairwise ? 8 : isFree ? laneBytes / dtype.itemsize : 1;
    return {
      loop,
      dtype,
      element,
      isSum,
      pairwise,
      lanes,
      shortcut: dtype.kind === 'f' ? row.floatShortcut : undefined,
    };
  });
}
