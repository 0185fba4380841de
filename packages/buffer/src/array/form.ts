import type { DType } from '@ndlight/dtype/internal';
import { checkDimensions } from '../limits.js';
import { mixHash } from '../plans.js';
import type { Accessor } from '../values/cells.js';
import { type Dims, sameShape, sizeOf } from './dims.js';

/** The most forms remembered. Forgetting one only means that its plans are worked out again. */
const MOST_FORMS = 4096;

let lastId = 0;

/** A copy that engines store as small integers where it can be, however its items were computed. */
function plainCopy(dims: Dims): number[] {
  const copy: number[] = [];
  for (let axis = 0; axis < dims.length; axis++)
    copy.push((dims[axis] | 0) === dims[axis] ? dims[axis] | 0 : dims[axis]);
  return copy;
}

/**
 * All that tells one array from another but its place in memory. Equal forms are one object, as a rule, so what follows
 * from a form is worked out once, and a plan for some forms is found by their numbers.
 */
export class Form {
  /** A number that no other form has, from 1 up. */
  readonly id: number = ++lastId;
  readonly shape: Dims;
  readonly strides: Dims;
  readonly size: number;
  /** Whether the elements follow each other without gaps in C order, and in Fortran order. */
  readonly isC: boolean;
  readonly isF: boolean;
  /** The first byte that the elements touch and the one past their last, counted from the first element. */
  readonly low: number;
  readonly high: number;
  /** Whether every step between elements is a multiple of the dtype's alignment. */
  readonly stepsAligned: boolean;
  /** Reads and writes one element, once something has needed to. */
  accessor: Accessor | null = null;

  constructor(
    readonly dtype: DType,
    shape: Dims,
    strides: Dims,
  ) {
    checkDimensions(shape.length);
    this.shape = plainCopy(shape);
    this.strides = plainCopy(strides);
    const { itemsize, alignment } = dtype;
    const last = shape.length - 1;
    let isC = true;
    let isF = true;
    let stepsAligned = true;
    let low = 0;
    let high = itemsize;
    for (let axis = 0, inC = itemsize, inF = itemsize; axis <= last; axis++) {
      const reach = strides[axis] * (shape[axis] - 1);
      if (reach < 0) low += reach;
      else high += reach;
      isC &&= shape[last - axis] === 1 || strides[last - axis] === inC;
      isF &&= shape[axis] === 1 || strides[axis] === inF;
      stepsAligned &&= shape[axis] <= 1 || strides[axis] % alignment === 0;
      inC *= shape[last - axis];
      inF *= shape[axis];
    }
    this.size = sizeOf(this.shape);
    const isEmpty = this.size === 0;
    this.isC = isC || isEmpty;
    this.isF = isF || isEmpty;
    this.stepsAligned = stepsAligned;
    this.low = isEmpty ? 0 : low;
    this.high = isEmpty ? 0 : high;
  }
}

const forms = new Map<number, Form>();

/** The form with this dtype, which is no sub-array, and this shape and these strides. It keeps neither list. */
export function formOf(dtype: DType, shape: Dims, strides: Dims): Form {
  let hash = dtype.$serial;
  for (let axis = 0; axis < shape.length; axis++) hash = mixHash(mixHash(hash, shape[axis]), strides[axis]);
  const known = forms.get(hash);
  if (known?.dtype === dtype && sameShape(known.shape, shape) && sameShape(known.strides, strides)) return known;
  if (forms.size >= MOST_FORMS) forms.clear();
  const form = new Form(dtype, shape, strides);
  forms.set(hash, form);
  return form;
}
