import {
  cached,
  castTo,
  type Form,
  formOf,
  fromCells,
  keep,
  NDArray,
  Plans,
  packedForm,
  scalarArray,
  toArray,
} from '@ndlight/buffer/internal';
import { builtin, type DType, type DTypeLike, ValueError } from '@ndlight/dtype/internal';
import type { Plan } from '../driver/loop-choice.js';
import { loopDType } from '../driver/signature.js';
import type { Row } from '../row.js';
import { type Arrangement, arrangementOf, axesKey } from './arrangement.js';
import type { Reduction } from './reduction.js';
import { reductionOf, reductionPlan } from './resolve.js';

const identities = new WeakMap<Plan, NDArray>();

/** The 0-d value that a reduction starts from, or nothing to start from its first element. */
export function startingValue(row: Row, plan: Plan, initial: unknown, isEmpty: boolean): NDArray | undefined {
  const [dtype] = plan.dtypes;
  if (initial instanceof NDArray && initial.ndim === 0) return castTo(initial, dtype);
  if (initial !== undefined) return initial === null ? undefined : scalarArray(initial, dtype);
  const { identity } = row;
  // Objects need not know how to combine with a number, so they meet the identity only when there are none.
  if (identity === undefined || (dtype.kind === 'O' && !isEmpty)) return undefined;
  if (dtype.kind === 'O') return fromCells([identity as never], [], dtype);
  return cached(identities, plan, () =>
    keep(castTo(toArray(identity, Number.isInteger(identity) ? builtin.int64 : undefined), dtype)),
  );
}

/** float16 totals are kept in float32, as NumPy keeps them along rows. */
function workingPlan(row: Row, plan: Plan): Plan {
  const isHalf = plan.dtypes[0] === builtin.float16 && row.reorderable;
  return isHalf ? reductionPlan(row, 'reduce', builtin.float32) : plan;
}

/** Totals that kept their reduced axes, in the form that `keepdims` asks for. */
export function withoutAxes(form: Form, axes: readonly number[], keepdims: boolean): Form {
  const isKept = (_: number, axis: number): boolean => keepdims || !axes.includes(axis);
  return formOf(form.dtype, form.shape.filter(isKept), form.strides.filter(isKept));
}

/** All of a reduction that follows from the form of its array, its axes and the dtype asked for. */
class ReducePlan {
  readonly plan: Plan;
  readonly working: Plan;
  readonly reduction: Reduction;
  readonly arrangement: Arrangement;
  readonly isEmpty: boolean;
  /** What it starts from, unless it is given another value. */
  readonly identity: NDArray | undefined;
  readonly result: Form;

  constructor(
    row: Row,
    array: NDArray,
    axes: readonly number[],
    keepdims: boolean,
    dtype: DType | null,
    out: NDArray | null,
  ) {
    this.plan = reductionPlan(row, 'reduce', array.dtype, dtype, out);
    if (axes.length > 1 && !row.reorderable) {
      throw new ValueError(
        `reduction operation '${row.name}' is not reorderable, so at most one axis may be specified`,
      );
    }
    this.working = workingPlan(row, this.plan);
    this.reduction = reductionOf(row, this.working);
    this.arrangement = arrangementOf(array, axes);
    this.isEmpty = axes.some((axis) => array.$shape[axis] === 0);
    const start = startingValue(row, this.plan, undefined, this.isEmpty);
    this.identity = start && keep(start);
    const totals = packedForm(this.arrangement.totalsShape, this.plan.dtypes[0]);
    this.result = withoutAxes(this.arrangement.restoreForm(totals), axes, keepdims);
  }
}

const reducePlans = new Plans<ReducePlan>();

/** The plan of a reduction: looked up, unless it has an `out`. */
export function planReduction(
  row: Row,
  array: NDArray,
  axes: readonly number[],
  keepdims: boolean,
  spec: DTypeLike | undefined,
  out: NDArray | null,
): ReducePlan {
  const dtype = loopDType(spec);
  const key = axesKey(axes);
  if (out || key < 0) return new ReducePlan(row, array, axes, keepdims, dtype, out);
  const form = array.$form.id;
  const asked = dtype?.$serial ?? 0;
  return (
    reducePlans.find(row.serial, form, key, asked, +keepdims) ??
    reducePlans.add(new ReducePlan(row, array, axes, keepdims, dtype, out), row.serial, form, key, asked, +keepdims)
  );
}
