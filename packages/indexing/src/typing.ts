import type { ElementOf, NDArray, RecArray, RecordOf, recarray, TagOfInput } from '@ndlight/buffer/internal';
import type { TypeTag } from '@ndlight/dtype/internal';

type Fields = { readonly [field: string]: TypeTag };
type Like<A, D extends TypeTag> = [A, D] extends [recarray, Fields] ? RecArray<D> : NDArray<D>;
type Whole = number | bigint;
/** Text that is surely not a field name, and surely keeps an axis. */
type SliceText = `${string}${':' | '...' | 'None' | 'newaxis'}${string}`;
type IntegerText = `${bigint}` | `${bigint},${string}`;

/** The number of axes is not part of an array's type, so integers alone may give an element or a sub-array. */
type ByPosition<A, D extends TypeTag, Item> = [
  Exclude<Item, Whole | Exclude<Extract<Item, IntegerText>, SliceText>>,
] extends [never]
  ? [D] extends [Fields]
    ? RecordOf<D>
    : ElementOf<D> | NDArray<D>
  : Like<A, D>;

type ByIndex<A, D extends TypeTag, I extends readonly unknown[]> = [D] extends [Fields]
  ? I extends readonly [infer Name extends keyof D]
    ? Like<A, Extract<D[Name], TypeTag>>
    : I extends readonly [readonly (infer Names extends keyof D)[]]
      ? Like<A, Pick<D, Names> & Fields>
      : I extends readonly [infer Text extends string]
        ? Text extends SliceText | IntegerText
          ? ByPosition<A, D, Text>
          : NDArray
        : ByPosition<A, D, I[number]>
  : ByPosition<A, D, I[number]>;

/** The result of indexing `A` with the items `I`. */
export type Indexed<A, I extends readonly unknown[]> = ByIndex<A, Extract<TagOfInput<A>, TypeTag>, I>;
