/** The flag of a finite, non-zero number divided by zero. */
export const DIVIDE = 1;
/** The flag of a result too large for its type. */
export const OVERFLOW = 2;
/** The flag of an inexact result below the smallest normal number. */
export const UNDERFLOW = 4;
/** The flag of an operation that has no meaningful result, such as `0 / 0`. */
export const INVALID = 8;

// JavaScript cannot read the processor's floating-point status, so scalar code keeps this one.
let status = 0;

/** Sets flags in the status word. They stay set until {@link takeFlags}. */
export function raiseFlags(bits: number): void {
  status |= bits;
}

/** Reads and clears the status word. */
export function takeFlags(): number {
  const bits = status;
  status = 0;
  return bits;
}
