import { type Defined, define, type RecArray } from '@ndlight/buffer/internal';
import type { DTypeLike, ParameterNames, TagOf } from '@ndlight/dtype/internal';

/** The keywords, of parameters `N`, that a call may pass beside its dtype. */
type Keywords<N extends ParameterNames> = { [Name in N[number]]?: unknown };

/** A function that makes records. Where a call gives the dtype, the fields are typed properties of the result. */
export type RecordMaker<N extends ParameterNames, P extends unknown[]> = {
  <const Spec extends DTypeLike>(input: P[0], options: Keywords<N> & { dtype: Spec }): RecArray<TagOf<Spec>>;
  <const Spec extends Extract<DTypeLike, string | readonly unknown[] | { readonly kind: string }>>(
    input: P[0],
    dtype: Spec,
    options?: Keywords<N>,
  ): RecArray<TagOf<Spec>>;
} & Defined<N, P, RecArray>;

/** `define`, for a function whose parameters start with its input and a dtype. */
export const defineMaker = define as <const N extends ParameterNames, P extends unknown[]>(
  name: string,
  parameters: N,
  body: (...args: P) => RecArray,
) => RecordMaker<N, P>;
