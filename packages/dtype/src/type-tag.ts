import type { DType } from './dtype.js';
import type { ScalarType } from './scalar-type.js';

/** The static name of a numeric dtype. */
export type NumericTag =
  | 'bool'
  | 'int8'
  | 'int16'
  | 'int32'
  | 'int64'
  | 'uint8'
  | 'uint16'
  | 'uint32'
  | 'uint64'
  | 'float16'
  | 'float32'
  | 'float64'
  | 'longdouble'
  | 'complex64'
  | 'complex128'
  | 'clongdouble';

/** What the compiler knows of a dtype: the name of its scalar type, or the tags of its fields. */
export type TypeTag =
  | NumericTag
  | 'bytes'
  | 'str'
  | 'void'
  | 'object'
  | 'datetime64'
  | 'timedelta64'
  | { readonly [field: string]: TypeTag };

/** The other ways to write each type that takes no length or unit. */
interface Spellings {
  bool: '?' | 'b1' | 'bool_';
  int8: 'b' | 'i1' | 'byte';
  int16: 'h' | 'i2' | 'short';
  int32: 'i' | 'i4' | 'intc';
  int64: 'l' | 'q' | 'n' | 'p' | 'i8' | 'int' | 'int_' | 'intp' | 'long' | 'longlong';
  uint8: 'B' | 'u1' | 'ubyte';
  uint16: 'H' | 'u2' | 'ushort';
  uint32: 'I' | 'u4' | 'uintc';
  uint64: 'L' | 'Q' | 'N' | 'P' | 'u8' | 'uint' | 'uintp' | 'ulong' | 'ulonglong';
  float16: 'e' | 'f2' | 'half';
  float32: 'f' | 'f4' | 'single';
  float64: 'd' | 'f8' | 'float' | 'float_' | 'double';
  longdouble: 'g' | 'f16' | 'float128';
  complex64: 'F' | 'c8' | 'csingle';
  complex128: 'D' | 'c16' | 'complex' | 'complex_' | 'cfloat' | 'cdouble';
  clongdouble: 'G' | 'c32' | 'complex256';
  object: 'O' | 'object_';
  bytes: 'S' | 'a' | 'c' | 'bytes_' | `${'S' | 'a'}${bigint}`;
  str: 'U' | 'str_' | 'unicode' | `U${bigint}`;
  void: 'V' | `V${bigint}`;
  datetime64: 'M' | 'M8' | `${'M8' | 'datetime64'}[${string}]`;
  timedelta64: 'm' | 'm8' | `${'m8' | 'timedelta64'}[${string}]`;
}

type OrUnknown<Tag> = [Tag] extends [never] ? TypeTag : Tag;
type TagOfCode<Code> = OrUnknown<
  { [T in keyof Spellings]: Code extends T | Spellings[T] ? T : never }[keyof Spellings]
>;

type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';

/** Splits a comma string into codes, dropping the spaces, byte orders and shapes before each. */
type SplitCodes<S, Codes extends string[] = []> = S extends `${' ' | '<' | '>' | '=' | '|' | Digit}${infer Rest}`
  ? SplitCodes<Rest, Codes>
  : S extends `(${string})${infer Rest}`
    ? SplitCodes<Rest, Codes>
    : S extends `${infer Code},${infer Rest}`
      ? SplitCodes<Rest, [...Codes, Code]>
      : [Codes, S];

type NumberedFields<Codes extends unknown[]> = {
  [I in Extract<keyof Codes, `${number}`> as `f${I}`]: TagOfCode<Codes[I]>;
};

type TagOfString<S> =
  SplitCodes<S> extends [infer Codes extends string[], infer Last]
    ? Codes extends []
      ? TagOfCode<Last>
      : NumberedFields<Last extends '' ? Codes : [...Codes, Last]>
    : never;

type Label = string | readonly [title: string, name: string];
type NameOf<L> = L extends readonly [string, infer Name extends string] ? Name : L & string;
type Repeat = number | bigint | readonly (number | bigint)[];
type FieldSpec = readonly [Label, unknown, ...unknown[]];
type MappedField = readonly [unknown, number, ...unknown[]];

type TagOfList<Spec> = Spec extends readonly [infer Base, Repeat]
  ? TagOf<Base>
  : Spec extends readonly FieldSpec[]
    ? { [F in Spec[number] as NameOf<F[0]>]: TagOf<F[1]> }
    : Spec extends readonly [infer Base, infer View]
      ? TagOf<Base> extends 'void'
        ? TagOf<View>
        : TagOf<Base>
      : TypeTag;

type TagOfObject<Spec> = Spec extends { names: infer Names extends readonly string[]; formats: infer Formats }
  ? number extends Names['length']
    ? TypeTag
    : { [I in Extract<keyof Names, `${number}`> as Names[I] & string]: TagOf<Formats[I & keyof Formats]> }
  : Spec extends Readonly<Record<string, MappedField>>
    ? string extends keyof Spec
      ? TypeTag
      : { -readonly [Name in keyof Spec]: TagOf<Spec[Name][0]> }
    : TypeTag;

/** The tag of a dtype spec. A spec that is known only at run time gives `TypeTag` itself. */
export type TagOf<Spec> = 0 extends 1 & Spec
  ? TypeTag
  : (
        Spec extends string
          ? TagOfString<Spec>
          : Spec extends DType<infer D>
            ? D
            : Spec extends ScalarType<infer D>
              ? D
              : Spec extends null
                ? 'float64'
                : Spec extends readonly unknown[]
                  ? TagOfList<Spec>
                  : TagOfObject<Spec>
      ) extends infer Tag extends TypeTag
    ? Tag
    : TypeTag;

/** For each numeric type, the next ones that hold all its values. */
interface Widenings {
  bool: 'int8' | 'uint8';
  int8: 'int16' | 'float16';
  uint8: 'int16' | 'uint16' | 'float16';
  int16: 'int32' | 'float32';
  uint16: 'int32' | 'uint32' | 'float32';
  int32: 'int64';
  uint32: 'int64' | 'uint64';
  int64: 'float64';
  uint64: 'float64';
  float16: 'float32';
  float32: 'float64' | 'complex64';
  float64: 'longdouble' | 'complex128';
  longdouble: 'clongdouble';
  complex64: 'complex128';
  complex128: 'clongdouble';
  clongdouble: never;
}

type Holders<T extends NumericTag> = T extends unknown ? T | Holders<Widenings[T]> : never;

type NarrowestFirst = [
  'bool',
  'int8',
  'uint8',
  'int16',
  'uint16',
  'int32',
  'uint32',
  'int64',
  'uint64',
  'float16',
  'float32',
  'float64',
  'longdouble',
  'complex64',
  'complex128',
  'clongdouble',
];

type FirstOf<Order, Among> = Order extends [infer T, ...infer Rest]
  ? T extends Among
    ? T
    : FirstOf<Rest, Among>
  : never;

type PromoteOne<A, B> = [A, B] extends [infer X extends NumericTag, infer Y extends NumericTag]
  ? FirstOf<NarrowestFirst, Holders<X> & Holders<Y>>
  : [A, B] extends [string, string]
    ? FirstOf<['object', 'void', 'str', 'bytes', 'datetime64', 'timedelta64'], A | B>
    : keyof A | keyof B extends keyof A & keyof B
      ? { [Name in keyof A]: Promote<A[Name] & TypeTag, B[Name & keyof B] & TypeTag> }
      : TypeTag;

/** The tag of `promote_types` of two dtypes. */
export type Promote<A extends TypeTag, B extends TypeTag> = TypeTag extends A
  ? TypeTag
  : TypeTag extends B
    ? TypeTag
    : (A extends unknown ? (B extends unknown ? PromoteOne<A, B> : never) : never) extends infer Tag extends TypeTag
      ? Tag
      : TypeTag;
