import type { DType, TypeTag } from '@ndlight/dtype/internal';
import type { Complex } from '@ndlight/scalars';
import type { NDArray, recarray } from '../array/ndarray.js';

/** A plain value that stands for a NumPy scalar. */
export type Scalar = boolean | number | bigint | string | Complex;

/** Any of JavaScript's typed arrays. */
export type TypedArray = DataTable[keyof DataTable] | Uint8ClampedArray;

/** What a function takes where NumPy takes an array: an array, nested lists, a typed array or a scalar. */
export type ArrayInput = NDArray | Scalar | Date | TypedArray | readonly unknown[] | { __array__(): NDArray };

/** An integer: a whole `number`, a `bigint` or a 0-d integer array. */
export type Int = number | bigint | NDArray;

/** One integer, or a sequence of them. */
export type Ints = Int | readonly Int[] | TypedArray;

/** A memory order: C, Fortran, Fortran if the input is, or as near the input's as possible. */
export type Order = 'C' | 'F' | 'A' | 'K';

/** Values in lists of any depth. */
export type Nested<T> = T | Nested<T>[];

interface DataTable {
  bool: Uint8Array;
  int8: Int8Array;
  int16: Int16Array;
  int32: Int32Array;
  int64: BigInt64Array;
  uint8: Uint8Array;
  uint16: Uint16Array;
  uint32: Uint32Array;
  uint64: BigUint64Array;
  float16: Uint16Array;
  float32: Float32Array;
  float64: Float64Array;
  complex64: Float32Array;
  complex128: Float64Array;
  datetime64: BigInt64Array;
  timedelta64: BigInt64Array;
  str: Uint32Array;
}

/** The typed array that holds the memory of dtype `D`. */
export type DataOf<D> = D extends keyof DataTable ? DataTable[D] : Uint8Array;

interface PlainTable extends Record<`${'' | 'u'}int${8 | 16 | 32}` | `float${16 | 32 | 64}`, number> {
  bool: boolean;
  int64: bigint;
  uint64: bigint;
  complex64: Complex;
  complex128: Complex;
  bytes: string;
  str: string;
  object: unknown;
}

type FieldTags = { readonly [field: string]: TypeTag };
/** The methods that stand for Python's operators. NumPy's arrays lack them, so a field takes the name. */
type OperatorName =
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'matmul'
  | `${'' | 'floor_'}divide`
  | 'remainder'
  | 'power'
  | 'negative'
  | 'invert'
  | `${'' | 'not_'}equal`
  | `${'less' | 'greater'}${'' | '_equal'}`
  | `bitwise_${'and' | 'or' | 'xor'}`;
/** The fields that are properties: those whose names arrays do not already use. */
type PropertyFields<D> = string extends keyof D ? never : Exclude<keyof D, Exclude<keyof NDArray, OperatorName>>;

/** One element of a structured array: a 0-d view whose fields read and write as properties. */
export type RecordOf<D extends FieldTags> = NDArray<D> & { -readonly [K in PropertyFields<D>]: ElementOf<D[K]> };

/** A structured array whose fields are properties. */
export type RecArray<D extends TypeTag = TypeTag> = recarray<D> &
  ([D] extends [FieldTags]
    ? { [K in PropertyFields<D>]: D[K] extends FieldTags ? RecArray<D[K]> : NDArray<D[K]> }
    : unknown);

/** One element of an array of dtype `D`, as a plain value. */
export type ElementOf<D extends TypeTag> = TypeTag extends D
  ? Scalar | NDArray
  : D extends keyof PlainTable
    ? PlainTable[D]
    : D extends FieldTags
      ? RecordOf<D>
      : NDArray<D>;

/** Like {@link ElementOf}, in a form that the compiler can see to be covariant, as members of arrays must be. */
export type Iterated<D extends TypeTag> = D extends keyof PlainTable ? PlainTable[D] : NDArray<D>;

type TypedArrayTag<T> = {
  [K in `${'' | 'u'}int${8 | 16 | 32 | 64}` | `float${32 | 64}`]: T extends DataTable[K] ? K : never;
}[`${'' | 'u'}int${8 | 16 | 32 | 64}` | `float${32 | 64}`];

/** The dtype that a value has as an array. */
export type TagOfInput<T, Depth extends unknown[] = []> = T extends { readonly dtype: DType<infer D> }
  ? D
  : T extends number
    ? 'float64'
    : T extends bigint
      ? 'int64'
      : T extends boolean
        ? 'bool'
        : T extends string
          ? 'str'
          : T extends Complex
            ? 'complex128'
            : T extends Date
              ? 'datetime64'
              : T extends Uint8ClampedArray
                ? 'uint8'
                : T extends TypedArray
                  ? TypedArrayTag<T>
                  : T extends readonly (infer Item)[]
                    ? Depth['length'] extends 8
                      ? TypeTag
                      : [Item] extends [never]
                        ? 'float64'
                        : TagOfInput<Item, [...Depth, 0]>
                    : TypeTag;
