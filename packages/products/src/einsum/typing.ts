// The static type of an einsum, from its literal subscripts and its operands.
import type { ElementOf, NDArray, TagOfInput } from '@ndlight/buffer/internal';
import type { Promote, TagOf, TypeTag } from '@ndlight/dtype/internal';

type AsTag<D> = Extract<D, TypeTag>;

/** Whether some subscript occurs only once, and so stays in an implicit output. */
type HasFree<S, Seen extends string = ''> = S extends `${infer Head}${infer Rest}`
  ? `${Seen}${Rest}, ` extends `${string}${Head}${string}`
    ? HasFree<Rest, `${Seen}${Head}`>
    : true
  : false;

type SumsAll<S> = string extends S
  ? false
  : S extends `${string}->${infer Output}`
    ? Output extends ''
      ? true
      : false
    : S extends `${string}.${string}`
      ? false
      : HasFree<S> extends true
        ? false
        : true;

type CommonTag<Operands, D extends TypeTag = 'bool'> = Operands extends readonly [infer Head, ...infer Rest]
  ? Head extends
      | { readonly dtype: { readonly itemsize: number }; readonly ndim: number }
      | readonly unknown[]
      | ArrayBufferView
      | number
    ? CommonTag<Rest, AsTag<Promote<D, AsTag<TagOfInput<Head>>>>>
    : Head extends { readonly dtype: infer Requested }
      ? AsTag<TagOf<Requested>>
      : CommonTag<Rest, D>
  : Operands extends readonly []
    ? D
    : TypeTag;

/** What `einsum` gives: a plain value if literal subscripts sum over every axis. */
export type EinsumResult<A extends readonly unknown[]> = A extends readonly [
  ...unknown[],
  { out: infer Out extends NDArray },
]
  ? Out
  : A extends readonly [infer S extends string, ...infer Operands]
    ? SumsAll<S> extends true
      ? ElementOf<CommonTag<Operands>>
      : NDArray<CommonTag<Operands>>
    : NDArray;
