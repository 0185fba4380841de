import { FRAME, type Memory, type Twins } from '@ndlight/buffer/internal';
import { canFold, type Operation, reportingTo, type Vigilance } from '@ndlight/kernels';
import { raiseFlags, UNDERFLOW } from '@ndlight/scalars';
import { watchedErrors } from '../errstate.js';

/** A kernel of a reduction, in the two forms that do and do not look for floating-point errors. */
export class Vigilant<Run> {
  private readonly quick: Twins<Run>;
  private readonly exact: Twins<Run>;

  constructor(twinsFor: (isExact: boolean) => Twins<Run>) {
    this.quick = twinsFor(false);
    this.exact = twinsFor(true);
  }

  /** Only the twin can tell underflow. */
  pick(vigilance: Vigilance, work: number, isInHeap: boolean): Run {
    return (vigilance === 'quick' ? this.quick : this.exact).pick(work, isInHeap && vigilance !== 'underflow');
  }
}

/** How closely to look at a loop that can raise these errors, when it will not be run twice. */
export function vigilanceFor(raises: number): Vigilance {
  const watched = raises && raises & watchedErrors();
  return watched & UNDERFLOW ? 'underflow' : watched ? 'exact' : 'quick';
}

/** An operation that can carry a total. If `isExact` it reports its errors in the frame. */
export function foldable(operation: Operation | undefined, isExact = false): Operation | undefined {
  if (!operation || !canFold(operation)) return undefined;
  return isExact ? reportingTo(FRAME.address, operation) : operation;
}

/** Runs a kernel of {@link foldable} operations, and raises the errors that it reports. */
export function raisingErrors(heap: Memory, run: () => void): void {
  const word = FRAME.address / 4;
  heap.i32[word] = 0;
  run();
  raiseFlags(heap.i32[word]);
}
