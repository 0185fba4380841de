import type { ParameterNames, Promote, TagOf, TypeTag } from '@ndlight/dtype/internal';
import type { NDArray } from '../array/ndarray.js';
import type { ElementOf, Scalar, TagOfInput } from './values.js';

/** How a result's dtype follows from the arguments. An explicit `dtype` argument always wins. */
export type Rule =
  | 'same'
  | 'second'
  | 'range'
  | 'promote'
  | 'common'
  | 'sum'
  | 'mean'
  | 'real'
  | 'magnitude'
  | 'complex'
  | 'spectrum'
  | 'index'
  | 'double'
  | 'difference'
  | Extract<TypeTag, string>;

type Marked<Form, R> = NDArray & { readonly $rule?: [Form, R] };

/** Annotates a result that is an array whose dtype follows rule `R`. */
export type Typed<R extends Rule> = Marked<'array', R>;
/** Annotates a result that is a plain value unless `axis`, `keepdims` or `out` is given. */
export type Reduced<R extends Rule> = Marked<'reduced', R> | Scalar;
/** Annotates a result that is a plain value when the inputs are. */
export type Elementwise<R extends Rule> = Marked<'elementwise', R> | Scalar;
/** Annotates a result that is a plain value when both inputs are known to be vectors. */
export type Contracted<R extends Rule> = Marked<'contracted', R> | Scalar;
/** Annotates a random result, which is a plain value when the inputs are and neither `size` nor `out` is given. */
export type Drawn<R extends Rule> = Marked<'drawn', R> | Scalar;
/** Annotates a result that is a plain value when the arguments `Name` are, unless `axis`, `keepdims` or `out` is given. */
export type ShapedLike<Name extends string, R extends Rule> = Marked<{ like: Name }, R> | Scalar;
/** Annotates a result that is `Set` when any of the parameters `Flags` is true or an array, and otherwise `Unset`. */
export type Either<Flags extends string, Set, Unset> = (Set | Unset) & { readonly $either?: [Flags, Set, Unset] };

/** Parameter names without their markers. */
type Names<N> = N extends readonly [infer Head, ...infer Tail]
  ? Head extends '=' | '*'
    ? Names<Tail>
    : [Head, ...Names<Tail>]
  : [];

type KeywordsOf<N, P extends unknown[]> = {
  [I in keyof N & `${number}` as N[I] extends `...${string}` ? never : N[I] & string]?: P[I & keyof P];
};

type Tail<P extends unknown[]> = P extends [unknown?, ...infer Rest] ? Rest : [];
type Named<Name, T> = Name extends string ? { [K in Name]: T } : never;

/** Every way to call: some parameters by position, then the others as keywords. */
type Calls<N, P extends unknown[], Keywords, Optional = false, Given extends unknown[] = []> = N extends readonly [
  infer Head,
  ...infer Rest,
]
  ? Head extends '='
    ? Calls<Rest, P, Keywords, true, Given>
    : Head extends '*'
      ? Given | [...Given, Keywords]
      : Head extends `...${string}`
        ?
            | [...Given, ...(P[0] & readonly unknown[])[number][]]
            | [...Given, ...(P[0] & readonly unknown[])[number][], Keywords]
        :
            | (Optional extends true ? Given | [...Given, Keywords] : [...Given, Keywords & Named<Head, P[0]>])
            | Calls<Rest, Tail<P>, Keywords, Optional, [...Given, P[0]]>
  : Given;

/** What a call passes for the parameter `Name`, or `undefined`. */
export type ArgumentFor<Name extends string, N, A extends readonly unknown[]> = A extends readonly [
  ...unknown[],
  infer Last,
]
  ? Last extends
      | NDArray
      | Scalar
      | readonly unknown[]
      | ((...args: never[]) => unknown)
      | { readonly itemsize: number; readonly kind: string }
    ? PositionalFor<Name, N, A>
    : Name extends keyof Last
      ? Last[Name]
      : keyof Last extends (N & unknown[])[number]
        ? PositionalFor<Name, N, A extends readonly [...infer Front, unknown] ? Front : []>
        : PositionalFor<Name, N, A>
  : undefined;

type PositionalFor<Name, N, A> = [N, A] extends [
  readonly [infer Head, ...infer Rest],
  readonly [infer Value, ...infer Values],
]
  ? Head extends Name
    ? Value
    : Head extends `...${string}`
      ? undefined
      : PositionalFor<Name, Rest, Values>
  : undefined;

type Signed = 'bool' | 'int8' | 'int16' | 'int32';
type Unsigned = 'uint8' | 'uint16' | 'uint32';
interface RealParts {
  complex64: 'float32';
  complex128: 'float64';
  clongdouble: 'longdouble';
}

/** One dtype for a union of them: their promotion. */
type PromoteAll<D extends TypeTag, All extends TypeTag = D> = TypeTag extends D
  ? TypeTag
  : D extends unknown
    ? Promote<D, All>
    : never;

type Apply<R, D extends TypeTag, Second> = R extends 'same'
  ? D
  : R extends 'second'
    ? TagOfInput<Second>
    : R extends 'promote'
      ? Second extends NDArray
        ? Promote<D, TagOfInput<Second>>
        : PromoteAll<D>
      : R extends 'common'
        ? Promote<D, AsTag<TagOfInput<Second>>>
        : R extends 'sum'
          ? D extends Signed
            ? 'int64'
            : D extends Unsigned
              ? 'uint64'
              : D
          : R extends 'mean'
            ? D extends Signed | Unsigned | 'int64' | 'uint64'
              ? 'float64'
              : D
            : R extends 'real'
              ? D extends keyof RealParts
                ? RealParts[D]
                : D
              : R extends 'magnitude'
                ? Apply<'real', AsTag<Apply<'mean', D, Second>>, Second>
                : R extends 'complex'
                  ? Promote<D, 'complex64'>
                  : R extends 'spectrum'
                    ? Promote<AsTag<Apply<'mean', D, Second>>, 'complex64'>
                    : R extends 'index'
                      ? 'int64'
                      : R extends 'double'
                        ? Promote<D, 'float64'>
                        : R extends 'difference'
                          ? D extends 'datetime64'
                            ? 'timedelta64'
                            : D
                          : R;

/** `arange` gives int64 for whole arguments, which the compiler can only tell of literals. */
type RangeTag<Bound> = [Bound] extends [bigint | number]
  ? number extends Bound
    ? 'int64' | 'float64'
    : `${Bound & (bigint | number)}` extends `${bigint}`
      ? 'int64'
      : 'float64'
  : TypeTag;

type AsTag<D> = D extends TypeTag ? D : TypeTag;

type ResultTag<R, N, A extends readonly unknown[]> = [ArgumentFor<'dtype', N, A>] extends [undefined | null]
  ? AsTag<R extends 'range' ? RangeTag<A[number]> : Apply<R, AsTag<TagOfInput<A[0]>>, A[1]>>
  : AsTag<TagOf<ArgumentFor<'dtype', N, A>>>;

type Plain<R, D extends TypeTag> = R extends 'index' ? number : ElementOf<D>;

type Shaped<Form, R, D extends TypeTag, N, A extends readonly unknown[]> = Form extends 'reduced'
  ? [ArgumentFor<'out', N, A> | ArgumentFor<'axis', N, A> | ArgumentFor<'keepdims', N, A>] extends [
      undefined | null | false,
    ]
    ? Plain<R, D>
    : NDArray<D>
  : Form extends 'elementwise'
    ? Extract<A[number], Sequence> extends never
      ? Plain<R, D>
      : NDArray<D>
    : Form extends 'contracted'
      ? [A[0] | A[1]] extends [readonly Scalar[] | ArrayBufferView]
        ? ElementOf<D>
        : NDArray<D>
      : Form extends 'drawn'
        ? [ArgumentFor<'size', N, A> | ArgumentFor<'out', N, A> | ArrayAmong<A[number]>] extends [undefined | null]
          ? ElementOf<D>
          : NDArray<D>
        : Form extends { like: infer Name extends string }
          ? [Extract<Passed<Name, N, A>[0], Sequence>] extends [never]
            ? Shaped<'reduced', R, D, N, A>
            : NDArray<D>
          : NDArray<D>;

/** The arrays and lists among arguments, and among their keywords. */
type ArrayAmong<T> = T extends Sequence ? T : T extends Scalar ? never : Extract<T[keyof T], Sequence>;
type Sequence = NDArray | readonly unknown[] | ArrayBufferView;

type MarkOf<T> = T extends NDArray ? ('$rule' extends keyof T ? NonNullable<T['$rule']> : never) : never;

type EitherOf<T> = T extends unknown ? ('$either' extends keyof T ? NonNullable<T['$either']> : never) : never;

/** What a call passes for each `Name`, in a tuple of its own, so that a `boolean` stays apart from a `true`. */
type Passed<Name, N, A extends readonly unknown[]> = Name extends string ? [ArgumentFor<Name, N, A>] : never;

/** `Set` if some flag is surely set, `Unset` if all are surely not, and otherwise both. */
type Choose<Flags, Set, Unset> = [Extract<Flags, [true | Sequence]>] extends [never]
  ? [Flags] extends [[false | null | undefined]]
    ? Unset
    : Set | Unset
  : Set;

type Resolve<T, N, A extends readonly unknown[]> = [EitherOf<T>] extends [never]
  ? ResolveMarks<T, N, A>
  : EitherOf<T> extends [infer Flags, infer Set, infer Unset]
    ? Choose<Passed<Flags, N, A>, ResolveMarks<Set, N, A>, ResolveMarks<Unset, N, A>>
    : never;

type ResolveMarks<T, N, A extends readonly unknown[]> = [MarkOf<T>] extends [never]
  ? T extends readonly unknown[]
    ? [MarkOf<T[number]>] extends [never]
      ? T
      : { [I in keyof T]: ResolveMarks<T[I], N, A> }
    : T
  : MarkOf<T> extends [infer Form, infer R]
    ? Shaped<Form, R, ResultTag<R, N, A>, N, A>
    : never;

/** The argument lists of a function with parameter names `N` and parameter types `P`. */
export type ArgumentsOf<N extends ParameterNames, P extends unknown[]> = Readonly<Calls<N, P, KeywordsOf<Names<N>, P>>>;

/** A function whose parameters come by position or by keyword, and whose result's type follows its arguments. */
export interface Defined<N extends ParameterNames, P extends unknown[], R> {
  <const A extends ArgumentsOf<N, P> & readonly unknown[]>(...args: A): Resolve<R, Names<N>, A>;
  /** @internal Carries the signature for {@link MethodOf}; absent at run time. */
  readonly $signature?: [N, P, R];
}

/** A function made by `define`, as a method of its first argument. */
export type MethodOf<F> = F extends {
  readonly $signature?: [infer N extends readonly [string, ...string[]], infer P extends unknown[], infer R];
}
  ? N extends readonly [string, ...infer Others extends ParameterNames]
    ? <T extends NDArray, const A extends ArgumentsOf<Others, Tail<P>> & readonly unknown[]>(
        this: T,
        ...args: A
      ) => Resolve<R, Names<N>, [T, ...A]>
    : never
  : never;

/** The argument lists of a function made by `define`, for giving it a result type of its own. */
export type CallsOf<F> = F extends {
  readonly $signature?: [infer N extends ParameterNames, infer P extends unknown[], unknown];
}
  ? ArgumentsOf<N, P> & readonly unknown[]
  : never;
