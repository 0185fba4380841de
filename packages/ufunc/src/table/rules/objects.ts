import { NDArray, toArray } from '@ndlight/buffer/internal';
import { toDType } from '@ndlight/dtype/internal';
import { Complex } from '@ndlight/scalars';
import type { Loop } from '../../row.js';
import { type Definition, type Entry, makeLoop } from './definition.js';
import { compareText } from './text.js';

type Compute = (...values: unknown[]) => unknown;

const isReal = (value: unknown): value is number | bigint | boolean =>
  typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
const isWhole = (value: unknown): boolean => isReal(value) && (typeof value !== 'number' || Number.isInteger(value));
const isNumber = (value: unknown): boolean => isReal(value) || value instanceof Complex;
const toComplex = (value: unknown): Complex => (value instanceof Complex ? value : new Complex(Number(value), 0));
const toBigInt = (value: unknown): bigint => BigInt(value as number);

function refuse(name: string, values: unknown[]): never {
  const describe = (value: unknown): string => (value === null ? 'null' : typeof value);
  throw new TypeError(`ufunc '${name}' does not support objects of type ${values.map(describe).join(' and ')}`);
}

function methodOf(value: unknown, name: string): Compute | undefined {
  const method = typeof value === 'object' && value !== null && (value as Record<string, unknown>)[name];
  return typeof method === 'function' ? method.bind(value) : undefined;
}

/** The method of a typed scalar is the ufunc, which beside an object would come back here with the same values. */
const wouldReturn = ([first, ...others]: unknown[]): boolean =>
  first instanceof NDArray && first.ndim === 0 && others.some((value) => toArray(value as never).dtype.kind === 'O');

/**
 * The loop for object arrays. Numbers, `bigint`s, complex numbers and strings go to the ufunc's own loop for their
 * kind, with integers unbounded. Any other value must have a method of the ufunc's name.
 */
export function delegatingLoop({ name, nin, unbounded }: Definition, entries: Entry[]): Loop {
  const [bool, integer, float, complex, text] = [...'?ldDU'].map((code) => {
    const entry = entries.find(({ codes }) => codes.startsWith(code.repeat(nin)));
    return (
      entry &&
      (makeLoop(
        entry,
        [...entry.codes].map((each) => toDType(each)),
      ).scalar as Compute)
    );
  });
  const exact = (unbounded as Compute | undefined) ?? integer;
  const compute = (values: unknown[]): unknown => {
    const whole = values.every(isWhole);
    if (exact && whole && values.some((value) => typeof value === 'bigint')) return exact(...values.map(toBigInt));
    if (float && values.every(isReal)) return float(...values.map(Number));
    if (bool && values.every((value) => typeof value === 'boolean')) return bool(...values);
    if (exact && whole) return Number(exact(...values.map(toBigInt)));
    if (complex && values.every(isNumber)) return complex(...values.map(toComplex));
    if (text && values.every((value) => typeof value === 'string')) return text(...values);
    if (wouldReturn(values)) refuse(name, values);
    const method = methodOf(values[0], name) ?? refuse(name, values);
    return method(...values.slice(1));
  };
  return { scalar: (a: unknown, b: unknown) => compute(nin === 1 ? [a] : [a, b]) };
}

/** Numbers are equal by value, whatever their type. Other objects are asked through `equals`, or must be the same. */
export function objectsEqual(a: unknown, b: unknown): boolean {
  if (isReal(a) && isReal(b)) return a <= b && a >= b;
  if (isNumber(a) && isNumber(b)) return toComplex(a).re === toComplex(b).re && toComplex(a).im === toComplex(b).im;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  return a === b || methodOf(a, 'equals')?.(b) === true;
}

/** Negative, zero or positive as `a` is below, equal to or above `b`, by `valueOf`; NaN if they are unordered. */
export function compareObjects(name: string, a: unknown, b: unknown): number {
  const [x, y] = [a?.valueOf?.(), b?.valueOf?.()];
  if (typeof x === 'string' && typeof y === 'string') return compareText(x, y);
  if (!isReal(x) || !isReal(y)) refuse(name, [a, b]);
  return x < y ? -1 : x > y ? 1 : x <= y ? 0 : NaN;
}
