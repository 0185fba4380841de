import type { ArrayInput, ElementOf, Ints, NDArray, TagOfInput } from '@ndlight/buffer/internal';
import type { DTypeLike, Promote, TagOf, TypeTag } from '@ndlight/dtype/internal';
import type { Complex } from '@ndlight/scalars';
import type { UfuncKeywords } from './driver/keywords.js';

/**
 * How the dtype of a ufunc's result follows from its promoted inputs: unchanged (`promote`), but for booleans becoming
 * int8 (`number`); the least float that holds them (`float`), or the first input (`first`); float64 for integers
 * (`divide`); at least float64 (`double`); the real part (`real`); a float and an int32 (`frexp`); or a fixed dtype.
 * `bits` and `shift` are `promote` and `number` with plain numbers taken as integers, and `subtract` and `floor` are
 * the same two with their own results for a pair of times.
 */
export type ResultRule =
  | 'promote'
  | 'number'
  | 'bits'
  | 'shift'
  | 'subtract'
  | 'floor'
  | 'float'
  | 'first'
  | 'divide'
  | 'double'
  | 'real'
  | 'frexp'
  | 'bool'
  | 'uint8'
  | 'object';

type Unsigned = `uint${8 | 16 | 32 | 64}`;
type Integer = `int${8 | 16 | 32 | 64}` | Unsigned;
type AsTag<D> = D extends TypeTag ? D : TypeTag;
type TagOfValue<X> = AsTag<TagOfInput<X>>;

interface RealParts {
  complex64: 'float32';
  complex128: 'float64';
  clongdouble: 'longdouble';
}

/** A `number` whose value is not known may be either. */
type WeakKindOf<X> = X extends bigint
  ? 'i'
  : X extends number
    ? number extends X
      ? 'i' | 'f'
      : `${X}` extends `${bigint}`
        ? 'i'
        : 'f'
    : 'c';

type PromoteWeak<D extends TypeTag, Kind> = TypeTag extends D
  ? TypeTag
  : D extends 'bool' | Integer
    ? Kind extends 'i'
      ? D extends 'bool'
        ? 'int64'
        : D
      : Kind extends 'f'
        ? 'float64'
        : 'complex128'
    : Kind extends 'c'
      ? Promote<D, 'complex64'>
      : D;

type Weak = number | bigint | Complex;

/** Plain values among themselves are not weak: a `number` is then a float. */
type PromoteInputs<X, Y> = [X, Y] extends [Weak | boolean, Weak | boolean]
  ? Promote<TagOfValue<X>, TagOfValue<Y>>
  : [Y] extends [Weak]
    ? PromoteWeak<TagOfValue<X>, WeakKindOf<Y>>
    : [X] extends [Weak]
      ? PromoteWeak<TagOfValue<Y>, WeakKindOf<X>>
      : Promote<TagOfValue<X>, TagOfValue<Y>>;

type Apply<Rule, D extends TypeTag> = Rule extends 'bool' | 'uint8' | 'object'
  ? Rule
  : TypeTag extends D
    ? TypeTag
    : Rule extends 'bits' | 'shift'
      ? D extends 'float64'
        ? 'int64'
        : [Rule, D] extends ['shift', 'bool']
          ? 'int8'
          : D
      : Rule extends 'number' | 'floor'
        ? D extends 'bool'
          ? 'int8'
          : D
        : Rule extends 'float' | 'first' | 'frexp'
          ? Promote<D, 'float16'>
          : Rule extends 'divide'
            ? D extends 'bool' | Integer
              ? 'float64'
              : D
            : Rule extends 'double'
              ? Promote<D, 'float64'>
              : Rule extends 'real'
                ? D extends keyof RealParts
                  ? RealParts[D]
                  : D
                : D;

/** The dtype of a ufunc's result for one input. */
type UnaryTag<Rule, X> = Apply<Rule, TagOfValue<X>>;

/** The dtype of a ufunc's result for two inputs. Two times may give a duration or a number, depending on the ufunc. */
type BinaryTag<Rule, X, Y> = Rule extends 'first'
  ? Apply<Rule, TagOfValue<X>>
  : Rule extends 'bool' | 'object'
    ? Rule
    : [Rule, TagOfValue<X>, TagOfValue<Y>] extends ['subtract', 'datetime64', 'datetime64']
      ? 'timedelta64'
      : [Rule, TagOfValue<X>, TagOfValue<Y>] extends ['divide' | 'floor', 'timedelta64', 'timedelta64']
        ? Rule extends 'divide'
          ? 'float64'
          : 'int64'
        : Apply<Rule, AsTag<PromoteInputs<X, Y>>>;

/** What may follow the inputs: keywords, or an output array. */
type Extra = UfuncKeywords | NDArray | null | undefined;

type ChosenTag<K, Default> = K extends NDArray
  ? AsTag<Default>
  : K extends { readonly dtype: infer Spec extends {} }
    ? TagOf<Spec>
    : K extends { readonly signature: string | readonly unknown[] }
      ? TypeTag
      : AsTag<Default>;

type OutOf<K> = K extends NDArray ? K : K extends { readonly out: infer Out extends NDArray } ? Out : never;

/** Plain inputs give a plain value. */
type Shaped<D extends TypeTag, Inputs> = [Extract<Inputs, NDArray | readonly unknown[] | ArrayBufferView>] extends [
  never,
]
  ? ElementOf<D>
  : NDArray<D>;

/** `frexp` gives a power of two, and `divmod` of timedeltas a timedelta. */
type SecondTag<Rule, First, Inputs> = Rule extends 'frexp'
  ? 'int32'
  : [TagOfValue<Inputs>] extends ['timedelta64']
    ? 'timedelta64'
    : First;

type CallResult<Rule, Outputs, D, Inputs, K> = Outputs extends 2
  ? [Shaped<ChosenTag<K, D>, Inputs>, Shaped<AsTag<SecondTag<Rule, ChosenTag<K, D>, Inputs>>, Inputs>]
  : [OutOf<K>] extends [never]
    ? Shaped<ChosenTag<K, D>, Inputs>
    : OutOf<K>;

type UnaryCall<Rule, Outputs> = <X extends ArrayInput, const K extends Extra = undefined>(
  x: X,
  keywords?: K,
  ...rest: Extra[]
) => CallResult<Rule, Outputs, UnaryTag<Rule, X>, X, K>;

type BinaryCall<Rule, Outputs> = <X extends ArrayInput, Y extends ArrayInput, const K extends Extra = undefined>(
  x1: X,
  x2: Y,
  keywords?: K,
  ...rest: Extra[]
) => CallResult<Rule, Outputs, BinaryTag<Rule, X, Y>, X | Y, K>;

/** A ufunc of one input, as a method of that input. */
export type UnaryMethod<Rule extends ResultRule> = <X extends NDArray, const K extends Extra = undefined>(
  this: X,
  keywords?: K,
) => CallResult<Rule, 1, Apply<Rule, TagOfValue<X>>, X, K>;

/** A ufunc of two inputs, as a method of the first. */
export type BinaryMethod<Rule extends ResultRule> = <
  X extends NDArray,
  Y extends ArrayInput,
  const K extends Extra = undefined,
>(
  this: X,
  other: Y,
  keywords?: K,
) => CallResult<Rule, 1, BinaryTag<Rule, X, Y>, X | Y, K>;

/** The call signature of a ufunc. */
export type UfuncCall<Rule, Inputs extends number, Outputs extends number> = number extends Inputs | Outputs
  ? (...args: (ArrayInput | Extra)[]) => NDArray | ElementOf<TypeTag> | (NDArray | ElementOf<TypeTag>)[]
  : Inputs extends 1
    ? UnaryCall<Rule, Outputs>
    : Inputs extends 2
      ? BinaryCall<Rule, Outputs>
      : UfuncCall<Rule, number, number>;

/** Sums and products widen small integers, which other ufuncs of the same rule do not. */
type Widened<D> = D extends Unsigned ? D | 'uint64' : D extends 'bool' | Integer ? D | 'int64' : D;

/** The dtype of the totals of an array or list `X`, given the keywords `K`. */
export type TotalTag<Rule, X, K> = ChosenTag<K, Rule extends 'promote' ? Widened<TagOfValue<X>> : UnaryTag<Rule, X>>;

/** The dtype of the outer product of `X` and `Y`, in which no scalar is weak. */
export type OuterTag<Rule, X, Y, K> = ChosenTag<K, BinaryTag<Rule, NDArray<TagOfValue<X>>, NDArray<TagOfValue<Y>>>>;

/** The arguments of a ufunc method after its arrays: an axis, a dtype and an output, or the same as keywords. */
export type MethodArguments<Keywords, Rest extends unknown[] = []> =
  | [keywords?: Keywords]
  | [axis: Ints | null, keywords?: Keywords]
  | [axis: Ints | null, dtype: DTypeLike | null, out?: NDArray | null, ...rest: Rest];

/** The keywords in the arguments of a method. */
export type KeywordsIn<A> = A extends readonly [unknown, infer Spec extends DTypeLike, ...unknown[]]
  ? { dtype: Spec }
  : A extends readonly [...unknown[], infer Last]
    ? Last
    : undefined;
