import { bitsOf, isFloat, type LaneType, type VectorType, vectorOf } from '../wasm/types.js';

/** What a loop can keep in vectors. `c64` and `c128` are complex numbers. */
export type ElementType = LaneType | 'bool' | 'f16' | 'c64' | 'c128';

const COMPUTED_AS: Partial<Record<ElementType, LaneType>> = { bool: 'i8', f16: 'f32', c64: 'f32', c128: 'f64' };

/** The lanes that hold an element, or each part of a complex one, while it is computed on. */
export const laneFor = (type: ElementType): LaneType => COMPUTED_AS[type] ?? (type as LaneType);
export const vectorFor = (type: ElementType): VectorType => vectorOf(laneFor(type));
export const laneBits = (type: ElementType): number => bitsOf(laneFor(type));
export const partsOf = (type: ElementType): number => (type[0] === 'c' ? 2 : 1);
export const isInexact = (type: ElementType): boolean => isFloat(laneFor(type));
/** The size of an element in memory. */
export const bytesOf = (type: ElementType): number => (type === 'f16' ? 2 : (partsOf(type) * laneBits(type)) / 8);

/** `[item(0), …, item(count - 1)]`. */
export function times<T>(count: number, item: (index: number) => T): T[] {
  const items: T[] = [];
  for (let index = 0; index + 1 <= count; index++) items.push(item(index));
  return items;
}
