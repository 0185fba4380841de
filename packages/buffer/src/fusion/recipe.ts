import { makeArray, type NDArray } from '../array/ndarray.js';
import { type Pass, passOver } from '../compute/pass.js';
import { MAX_INPUTS } from '../compute/vector-types.js';
import { signal, warnOf } from '../errstate.js';
import { adoptLate } from '../memory/lifetime.js';
import { place } from '../memory/placement.js';
import { type Deferred, deferredStorage, type Storage } from '../memory/storage.js';
import { mixHash } from '../plans.js';
import { type Node, Schedule } from './schedule.js';
import { capture, Leaf } from './snapshot.js';

/** The bounds on one recipe: its steps, its inputs, and those of them that are whole arrays, which it keeps alive. */
const MOST_STEPS = 48;
const MOST_ARRAYS = 16;
/** The most results that wait for something to use them. */
const MOST_WAITING = 16;
const MOST_LESSONS = 4096;

/** The recipes that no other has taken as an input, oldest first. Each is computed in the end, if only to warn. */
const waiting: Recipe[] = [];
let isFlushQueued = false;

/** The kinds of recipe whose results turned out to be wanted again, and so are now stored the first time. */
const wantedAgain = new Set<number>();

/** Computes every result that is still waiting. */
export function flush(): void {
  while (waiting.length > 0) waiting[0].compute();
}

function flushAtEndOfTask(): void {
  isFlushQueued = true;
  void Promise.resolve().then(() => {
    isFlushQueued = false;
    flush();
  });
}

/** An element-wise call that has been put off. Its inputs are arrays, or recipes of the same shape. */
export class Recipe implements Deferred, Node {
  inputs: readonly (Recipe | Leaf)[];
  stored: Leaf | null = null;
  visit = 0;
  place = 0;
  uses = 0;
  /** The storage that its result is to go to. */
  storage: Storage;

  /** Upper bounds on its steps and on the arrays that they read. */
  private stepCount = 1;
  private leafCount = 0;
  /** The same for recipes of the same steps, on arrays of the same forms. */
  private readonly kind: number;
  /** How many times it has been taken as an input or consumed, and how many of those takers are yet to be computed. */
  private wants = 0;
  private takers = 0;
  private isWaiting = false;
  private hasRun = false;

  constructor(
    readonly pass: Pass,
    inputs: readonly (Recipe | Leaf)[],
    /** The errors that its call would have warned of, or -1 for a step that runs at once and signals as usual. */
    public warned: number,
  ) {
    let kind = pass.computation.serial;
    for (let i = 0; i < inputs.length; i++) {
      const input = inputs[i];
      if (input instanceof Leaf) {
        this.leafCount++;
        kind = mixHash(kind, input.array.$form.id);
      } else {
        input.want();
        input.takers++;
        this.stepCount += input.stepCount;
        this.leafCount += input.leafCount;
        kind = mixHash(kind, input.kind);
      }
    }
    this.inputs = inputs;
    this.kind = kind;
    this.storage = deferredStorage(pass.result.high, this);
    if (this.stepCount > MOST_STEPS || this.leafCount > MOST_ARRAYS) this.trim();
  }

  /** Stores inputs, the largest first, until it is within its bounds. */
  private trim(): void {
    for (;;) {
      const { steps, arrays } = new Schedule<Recipe>(this);
      this.stepCount = steps.length;
      this.leafCount = arrays.length;
      const whole = arrays.filter(({ size }) => size > 1).length;
      if (steps.length <= MOST_STEPS && arrays.length <= MAX_INPUTS && whole <= MOST_ARRAYS) return;
      const pending = this.inputs.filter((input): input is Recipe => input instanceof Recipe && !input.stored);
      pending.reduce((a, b) => (b.stepCount > a.stepCount ? b : a)).compute();
    }
  }

  /** For tests under stress, whatever their errstate: signals its errors now, and leaves its values to come later. */
  rehearse(): void {
    this.runInto(makeArray(place(this.storage.byteLength, false, 'own'), 0, this.pass.result));
    this.warned = 0;
    this.hasRun = false;
  }

  /** Lets it wait for a use, for a while. */
  wait(): void {
    this.isWaiting = true;
    if (waiting.push(this) > MOST_WAITING) waiting[0].compute();
    if (!isFlushQueued) flushAtEndOfTask();
  }

  /** Computes it, unless it has been or is part of another. */
  finish(): void {
    if (this.isWaiting) this.compute();
  }

  private stopWaiting(): void {
    if (!this.isWaiting) return;
    this.isWaiting = false;
    if (waiting[waiting.length - 1] === this) waiting.pop();
    else waiting.splice(waiting.indexOf(this), 1);
  }

  private want(): void {
    this.wants++;
    this.stopWaiting();
  }

  /** Whether to store it rather than run it inside another loop, `uses` of whose steps want it. */
  private isShared(uses: number): boolean {
    return this.wants > uses || wantedAgain.has(this.kind);
  }

  /** Offers it to a consumer, which will run its steps. False if it is better stored, as it then will be when read. */
  consume(): boolean {
    if (this.isShared(0)) return false;
    this.want();
    return true;
  }

  /** Its steps, once those that others want too have been stored. */
  schedule(): Schedule<Recipe> {
    for (;;) {
      const schedule = new Schedule<Recipe>(this);
      const shared = schedule.steps.find((step) => step !== this && step.isShared(step.uses));
      if (!shared) return schedule;
      shared.compute();
    }
  }

  /** Its inputs, when they are all in memory. */
  arrays(): NDArray[] {
    return this.inputs.map((input) => (input instanceof Leaf ? input : (input.stored as Leaf)).array);
  }

  /** Runs its steps into `target`, which overlaps none of their arrays but element for element. */
  runInto(target: NDArray, schedule: Schedule<Recipe> = this.schedule()): void {
    const { steps, arrays } = schedule;
    const isAlone = steps.length === 1;
    const operands = isAlone ? this.arrays() : arrays.slice();
    operands.push(target);
    const pass = !isAlone
      ? schedule.passInto(target.$form)
      : target.$form === this.pass.result
        ? this.pass
        : passOver(this.pass.computation, operands);
    pass.compute(operands);
    Recipe.report(steps, pass.computation.flags);
  }

  /** Takes the errors that some steps have met, and reports each as its call would have. */
  static report(steps: readonly Recipe[], flags: number[]): void {
    for (let i = 0; i < steps.length; i++) {
      const { pass, warned } = steps[i];
      const raised = flags[i];
      flags[i] = 0;
      steps[i].hasRun = true;
      pass.misses = 0;
      if (raised === 0) continue;
      const { name } = pass.computation.program.steps[0];
      if (warned < 0) signal(raised, name);
      else warnOf(raised & warned, name);
    }
  }

  compute(): void {
    const { pass, storage } = this;
    this.stopWaiting();
    if (this.hasRun) {
      if (wantedAgain.size >= MOST_LESSONS) wantedAgain.clear();
      wantedAgain.add(this.kind);
    }
    const schedule = this.schedule();
    const { misses } = pass;
    const placed = place(storage.byteLength, false, 'anywhere');
    this.runInto(makeArray(placed, 0, pass.result), schedule);
    if (schedule.steps.length === 1) pass.misses = misses + 1;
    storage.settleIn(placed);
    adoptLate(storage);
    if (this.takers > 0) this.stored = capture(makeArray(storage, 0, pass.result));
    this.forgetInputs();
  }

  /** Lets go of its inputs, once it is certain never to run again. */
  forgetInputs(): void {
    for (const input of this.inputs) {
      if (input instanceof Leaf) input.release();
      else if (--input.takers === 0) input.stored?.release();
    }
    this.inputs = NO_INPUTS;
  }

  disown(): void {
    this.storage = deferredStorage(this.storage.byteLength, this);
  }
}

const NO_INPUTS: readonly Leaf[] = [];
