import { sameShape } from '../array/dims.js';
import type { Form } from '../array/form.js';
import type { NDArray } from '../array/ndarray.js';
import { Computation } from '../compute/computation.js';
import { Pass } from '../compute/pass.js';
import { formsOf } from '../iterate/tiling.js';
import { cached } from '../memoize.js';
import { mixHash } from '../plans.js';
import { Leaf } from './snapshot.js';

/** The most fused loops that are remembered. A full cache starts again. */
const MOST_LOOPS = 256;
const MOST_PASSES = 1024;

/** A step, and what it computes on. */
export interface Node {
  readonly pass: Pass;
  readonly inputs: readonly (Node | Leaf)[];
  /** What stands for it once it has been computed. */
  readonly stored: Leaf | null;
  /** For the schedule that visited it last: its number, the node's place in it, and how many of its steps use the node. */
  visit: number;
  place: number;
  uses: number;
}

interface KnownPass {
  readonly key: readonly number[];
  readonly pass: Pass;
}

const computations = new Map<string, Computation>();
const passes = new Map<number, KnownPass>();
let lastVisit = 0;

/** The steps that lead to a result, in an order in which they can run, and the arrays that they read. */
export class Schedule<N extends Node> {
  readonly steps: N[] = [];
  readonly arrays: NDArray[] = [];
  /** For each step in turn, the index of each array that it takes, or the complement of that of an earlier step. */
  private readonly operands: number[] = [];
  private readonly visit = ++lastVisit;

  constructor(root: N) {
    this.addStep(root);
  }

  private addStep(node: N): number {
    if (node.visit !== this.visit) {
      const operands = node.inputs.map((input) => {
        if (input instanceof Leaf) return this.addArray(input.array);
        return input.stored ? this.addArray(input.stored.array) : this.addStep(input as N);
      });
      for (let i = 0; i < operands.length; i++) this.operands.push(operands[i]);
      node.visit = this.visit;
      node.place = this.steps.push(node) - 1;
      node.uses = 0;
    }
    node.uses++;
    return ~node.place;
  }

  private addArray(array: NDArray): number {
    const { arrays } = this;
    for (let index = 0; index < arrays.length; index++) {
      const known = arrays[index];
      if (known.$storage === array.$storage && known.$offset === array.$offset && known.$form === array.$form)
        return index;
    }
    return arrays.push(array) - 1;
  }

  /** All the steps as one computation. */
  computation(): Computation {
    const parts = this.steps.map(({ pass }) => pass.computation);
    const inputs = this.arrays.map(({ dtype }) => dtype);
    const key = `${parts.map(({ serial }) => serial)};${this.operands}`;
    if (computations.size >= MOST_LOOPS && !computations.has(key)) {
      computations.clear();
      passes.clear();
    }
    return cached(computations, key, () => {
      const numbers = this.operands.map((operand) => (operand < 0 ? inputs.length + ~operand : operand));
      const steps = parts.map(({ program }) => ({
        ...program.steps[0],
        operands: numbers.splice(0, program.inputs.length),
      }));
      return new Computation({ inputs, steps, outputs: [inputs.length + steps.length - 1] }, parts);
    });
  }

  /** The pass that runs several steps from the arrays into one of this form. */
  passInto(result: Form): Pass {
    const key = this.operands.slice();
    for (const { pass } of this.steps) key.push(pass.computation.serial);
    for (const { $form: form } of this.arrays) key.push(form.id);
    key.push(this.steps.length, this.arrays.length, result.id);
    const hash = key.reduce(mixHash, 0);
    const known = passes.get(hash);
    if (known && sameShape(known.key, key)) return known.pass;
    const pass = new Pass(this.computation(), [...formsOf(this.arrays), result]);
    if (passes.size >= MOST_PASSES) passes.clear();
    passes.set(hash, { key, pass });
    return pass;
  }
}
