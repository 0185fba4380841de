import type { NDArray, TagOfInput } from '@ndlight/buffer/internal';
import type { TagOf, TypeTag } from '@ndlight/dtype/internal';

// What the compiler can tell of the fields of a new record array that is given no dtype.

type Trimmed<Text> = Text extends ` ${infer Rest}` | `${infer Rest} ` ? Trimmed<Rest> : Text;
type Split<Text> = Text extends `${infer Head},${infer Rest}` ? [Trimmed<Head>, ...Split<Rest>] : [Trimmed<Text>];
type NameList<Names> = Names extends string ? Split<Names> : Names extends readonly string[] ? Names : [];

type Positions<List> = Extract<keyof List, `${number}`>;

/** Fields `f0`, `f1`, … under the given names. Where only the names are known, the fields' tags are not. */
type Named<Numbered, Names extends readonly unknown[]> = string extends Names[number]
  ? TypeTag
  : [Numbered] extends [never]
    ? Names extends readonly []
      ? TypeTag
      : { [Name in Names[number] & string]: TypeTag }
    : {
        [Key in keyof Numbered as Key extends `f${infer At extends Positions<Names>}`
          ? Names[At] & string
          : Key]: Numbered[Key];
      };

type OfValues<List> = List extends readonly [unknown, ...unknown[]]
  ? { [At in Positions<List> as `f${At}`]: TagOfInput<List[At]> }
  : never;

type OfFormats<Formats> = Formats extends readonly [unknown, ...unknown[]]
  ? { [At in Positions<Formats> as `f${At}`]: TagOf<Formats[At]> }
  : TagOf<Formats> extends { f0: TypeTag }
    ? TagOf<Formats>
    : never;

type KeysOf<Item> = Item extends unknown ? keyof Item & string : never;
type ValueAt<Item, Key> = Item extends unknown ? (Key extends keyof Item ? Item[Key] : undefined) : never;

/** A gap leaves numbers, dates and nested objects as they are, and turns any other field into objects. */
type OfProperty<Value> = [NonNullable<Value>] extends [Record<string, unknown>]
  ? OfObjects<NonNullable<Value>>
  : [Value] extends [NonNullable<Value> | (NonNullable<Value> extends number | Date ? null | undefined : never)]
    ? TagOfInput<NonNullable<Value>>
    : TypeTag;

type OfObjects<Item> = { [Key in KeysOf<Item>]: OfProperty<ValueAt<Item, Key>> };

type OfList<Form, List, Item, Names> = Form extends 'columns'
  ? Named<OfValues<List>, NameList<Names>>
  : [Item] extends [readonly (infer Value)[]]
    ? Named<[Extract<Value, readonly unknown[]>] extends [never] ? OfValues<Item> : never, NameList<Names>>
    : [Item] extends [NDArray | ArrayBufferView | number | bigint | boolean | string]
      ? Named<OfValues<List>, NameList<Names>>
      : OfObjects<Item>;

/** The fields that a `rec` function makes of `Input`, which is always a list of columns if `Form` says so. */
export type InferredFields<Form, Input, Formats, Names> = Extract<
  [Formats] extends [undefined | null]
    ? Input extends NDArray<infer Tag>
      ? Tag
      : Input extends Iterable<infer Item>
        ? OfList<Form, Input, Item, Names>
        : TypeTag
    : Named<OfFormats<Formats>, NameList<Names>>,
  TypeTag
>;
