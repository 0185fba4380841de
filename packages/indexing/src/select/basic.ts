import { checkIndex, type Form, type NDArray, Plans, viewInForm } from '@ndlight/buffer/internal';
import { expandText, parseText } from '../items/parse.js';
import { Ellipsis } from '../items/slice.js';
import { axesUsed, elementOffset, select, toItems } from './selection.js';

/** An item of an index that is a plain integer, and so may differ from call to call, and the axis that it is for. */
interface Position {
  readonly item: number;
  readonly axis: number;
}

/** The view that a basic index selects from arrays of one form, whatever its plain integers are. */
interface ViewPlan {
  readonly form: Form;
  /** The bytes to its first element where those integers are zero. */
  readonly shift: number;
  readonly positions: readonly Position[];
}

/** The most items in an index that has a plan. */
const MOST_ITEMS = 4;

/** Null stands for an index that selects an element. */
const viewPlans = new Plans<ViewPlan | null>();

const NO_ITEM = -4;

/** What an item stands for in a plan's key; 0 for one that no plan covers. */
function keyOf(item: unknown): number {
  if (typeof item === 'string') return parseText(item).serial;
  return Number.isInteger(item) ? -1 : item === null ? -2 : item === Ellipsis ? -3 : 0;
}

function shiftBy(
  { $shape: shape, $strides: strides }: NDArray,
  index: readonly unknown[],
  positions: readonly Position[],
): number {
  let shift = 0;
  for (let i = 0; i < positions.length; i++) {
    const { item, axis } = positions[i];
    shift += checkIndex(index[item] as number, shape[axis], axis) * strides[axis];
  }
  return shift;
}

function planView(array: NDArray, index: readonly unknown[]): ViewPlan | null {
  const items = toItems(array, index);
  if (elementOffset(array, items) !== null) return null;
  const { rest } = select(array, items);
  const unnamed = array.ndim - axesUsed(items);
  const positions: Position[] = [];
  for (let item = 0, axis = 0; item < index.length; item++) {
    if (typeof index[item] === 'number') positions.push({ item, axis });
    for (const part of expandText([index[item]])) axis += part === Ellipsis ? unnamed : part === null ? 0 : 1;
  }
  return { form: rest.$form, shift: rest.$offset - array.$offset - shiftBy(array, index, positions), positions };
}

/** The view that an index of text, integers, `null` and `Ellipsis` selects, by a plan. Null for any other index. */
export function basicView(array: NDArray, index: readonly unknown[]): NDArray | null {
  const { length } = index;
  if (length === 0 || length > MOST_ITEMS || array.$dtype.fieldList !== null) return null;
  const a = keyOf(index[0]);
  const b = length > 1 ? keyOf(index[1]) : NO_ITEM;
  const c = length > 2 ? keyOf(index[2]) : NO_ITEM;
  const d = length > 3 ? keyOf(index[3]) : NO_ITEM;
  if (a === 0 || b === 0 || c === 0 || d === 0) return null;
  const form = array.$form.id;
  let plan = viewPlans.find(form, a, b, c, d);
  if (plan === undefined) plan = viewPlans.add(planView(array, index), form, a, b, c, d);
  return plan && viewInForm(array, plan.form, plan.shift + shiftBy(array, index, plan.positions));
}
