import { type Dims, sameShape } from '../array/dims.js';
import { addressOf, makeArray, type NDArray } from '../array/ndarray.js';
import type { Pass } from '../compute/pass.js';
import { allocateForm } from '../create/allocate.js';
import { warnedErrors } from '../errstate.js';
import { environment } from '../host.js';
import { STRESS, wasmEnabled } from '../memory/heap.js';
import { adopt } from '../memory/lifetime.js';
import { isHazard } from '../views/geometry.js';
import { Recipe } from './recipe.js';
import { capture, Leaf } from './snapshot.js';

// Where element-wise calls are put off, so that a chain of them runs as one loop with no arrays in between.

const IS_ON = environment('NDLIGHT_FUSE') !== '0';
/** Below this many elements, a recipe costs more than the pass over memory that it may save. */
const FEWEST_ELEMENTS = STRESS ? 1 : 2048;
/** An input may span this many times the bytes of its elements, since a write to it can mean copying them all. */
const MOST_SPREAD = STRESS ? Infinity : 4;
/** A call whose results keep being computed alone is put off only once in so many times, to see if that has changed. */
const PATIENCE = STRESS ? Infinity : 8;
const RETRY_EVERY = 64;

/** The recipes made inside {@link fusing}. */
let drafts: Recipe[] | null = null;

/** The recipe of an array that has been put off, if the array is all of its result and has this shape. */
export function recipeOf({ $storage: storage, $form: form, $offset: offset }: NDArray, shape: Dims): Recipe | null {
  const recipe = storage.deferred as Recipe | null;
  if (recipe === null || offset !== 0 || form !== recipe.pass.result || !sameShape(form.shape, shape)) return null;
  storage.check();
  return recipe;
}

function hasRecipe(arrays: readonly NDArray[], count: number, shape: Dims): boolean {
  for (let slot = 0; slot < count; slot++) if (recipeOf(arrays[slot], shape)) return true;
  return false;
}

function canWait({ $storage: storage, $form: form }: NDArray, bytes: number): boolean {
  const own = form.size * form.dtype.itemsize;
  return drafts !== null || (!storage.isVisible && form.high - form.low <= MOST_SPREAD * Math.max(own, bytes));
}

function isWorthDeferring(pass: Pass, inputs: readonly NDArray[]): boolean {
  const { size, shape, high } = pass.result;
  if (!pass.canFuse || (drafts === null ? !IS_ON || size < FEWEST_ELEMENTS : size < 2)) return false;
  if (pass.misses >= PATIENCE && drafts === null && !hasRecipe(inputs, inputs.length, shape)) {
    if (++pass.misses % RETRY_EVERY !== 0) return false;
  }
  for (let slot = 0; slot < inputs.length; slot++) if (!canWait(inputs[slot], high)) return false;
  return wasmEnabled();
}

/** The first `count` arrays as the inputs of a step of this shape. One that runs at once needs no snapshots. */
function toInputs(arrays: readonly NDArray[], count: number, shape: Dims, runsAtOnce: boolean): (Recipe | Leaf)[] {
  // Computing one input may store another, so that comes first.
  for (let slot = 0; slot < count; slot++) if (!recipeOf(arrays[slot], shape)) addressOf(arrays[slot]);
  const inputs: (Recipe | Leaf)[] = [];
  for (let slot = 0; slot < count; slot++) {
    const array = arrays[slot];
    inputs.push(
      recipeOf(array, shape) ?? (runsAtOnce || array.$storage.isVisible ? new Leaf(array, null) : capture(array)),
    );
  }
  return inputs;
}

/** The result of a pass with one output, in a new array, which may be computed only when it is needed. */
export function produce(pass: Pass, inputs: NDArray[]): NDArray {
  const isWorthIt = isWorthDeferring(pass, inputs);
  const warned = isWorthIt ? warnedErrors() : -1;
  if (warned < 0 && !(STRESS && isWorthIt)) {
    const result = allocateForm(pass.result);
    inputs.push(result);
    runPass(pass, inputs);
    return result;
  }
  const recipe = new Recipe(pass, toInputs(inputs, inputs.length, pass.result.shape, false), warned);
  if (warned < 0) recipe.rehearse();
  const result = makeArray(recipe.storage, 0, pass.result);
  adopt(recipe.storage);
  drafts?.push(recipe);
  recipe.wait();
  return result;
}

/** Runs a recipe into an array that has passed the write gate, and that buffers of users' may overlap. */
function runRecipe(recipe: Recipe, target: NDArray): boolean {
  const schedule = recipe.schedule();
  const isSafe = !schedule.arrays.some((array) => isHazard(array, target));
  if (isSafe) recipe.runInto(target, schedule);
  return isSafe;
}

/** Runs a pass now, on inputs and then outputs, and takes into its loop the steps of inputs that were put off. */
export function runPass(pass: Pass, operands: readonly NDArray[]): void {
  const count = operands.length - 1;
  const { shape } = pass.result;
  if (pass.canFuse && hasRecipe(operands, count, shape)) {
    const step = new Recipe(pass, toInputs(operands, count, shape, true), -1);
    try {
      if (runRecipe(step, operands[count])) return;
    } finally {
      step.forgetInputs();
    }
  }
  pass.run(operands);
}

/** Computes `source` straight into `target`, of the same dtype, if it has been put off. Says whether it did. */
export function computeInto(target: NDArray, source: NDArray): boolean {
  const recipe = recipeOf(source, target.$shape);
  if (!recipe?.consume()) return false;
  if (runRecipe(recipe, target)) return true;
  recipe.compute();
  return false;
}

/**
 * Runs `calls`, putting off every step that can be, even on small arrays or users' buffers, and then computes what
 * they return. They must run no code of users', and keep none of the other arrays that they make.
 */
export function fusing<T>(calls: () => T): T {
  const outer = drafts;
  const made: Recipe[] = [];
  drafts = made;
  try {
    return calls();
  } finally {
    drafts = outer;
    for (const recipe of made) recipe.finish();
    for (const recipe of made) recipe.forgetInputs();
  }
}
