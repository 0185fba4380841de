import type { DType } from '@ndlight/dtype/internal';
import { Complex, roundToHalf } from '@ndlight/scalars';
import { inferErrors, smallestNormal } from './infer-errors.js';
import type { Loop } from './loop.js';

/** A loop's scalar function, with each result as its dtype would store it and with the errors raised. */
export type CellOperation = (...cells: unknown[]) => unknown;

type Finish = (cell: never) => unknown;

export const isInexact = ({ kind }: DType): boolean => kind === 'f' || kind === 'c';

function finisher({ kind, itemsize, char }: DType): Finish | undefined {
  const unused = 32 - 8 * itemsize;
  if (kind === 'b') return Boolean;
  if (kind === 'u') return unused < 0 ? (x: bigint) => BigInt.asUintN(64, x) : (x: number) => (x << unused) >>> unused;
  if (kind === 'i' && unused >= 0) return (x: number) => (x << unused) >> unused;
  if ('imM'.includes(kind)) return (x: bigint) => BigInt.asIntN(64, x);
  if (char === 'e') return (x: number) => roundToHalf(Math.fround(x));
  if (char === 'F') return (z: Complex) => new Complex(Math.fround(z.re), Math.fround(z.im));
  return char === 'f' ? Math.fround : undefined;
}

/** Rounds or wraps a result for `dtype`, and raises the errors that it shows. */
function settler(loop: Loop, dtype: DType): (result: unknown, a: unknown, b: unknown) => unknown {
  const finish = finisher(dtype);
  const normal = smallestNormal(dtype);
  const canRaise = !!loop.raises && isInexact(dtype);
  return (result, a, b) => {
    const stored = finish ? finish(result as never) : result;
    if (canRaise) inferErrors(loop, normal, stored, a, b);
    return stored;
  };
}

/** The scalar path of a loop with these output dtypes. Several outputs come back as a list. */
export function cellOperation(loop: Loop, outputs: readonly DType[]): CellOperation {
  const scalar = loop.scalar as CellOperation;
  const settlers = outputs.map((dtype) => settler(loop, dtype));
  const [settle] = settlers;
  if (outputs.length === 1) return (...cells) => settle(scalar(...cells), cells[0], cells[1]);
  return (...cells) => {
    const results = scalar(...cells) as unknown[];
    return settlers.map((each, position) => each(results[position], cells[0], cells[1]));
  };
}
