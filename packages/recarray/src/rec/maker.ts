import { type Defined, define, type RecArray } from '@ndlight/buffer/internal';
import type { DTypeLike, ParameterNames, TagOf } from '@ndlight/dtype/internal';
import type { InferredFields } from './field-tags.js';
import type { Formats, Names } from './formats.js';

/** The keywords, of parameters `N`, other than those that settle the fields. */
type Others<N extends ParameterNames> = { [Name in Exclude<N[number], '=' | 'dtype' | 'formats' | 'names'>]?: unknown };

/** A function that makes records. The fields are typed properties of the result, as far as a call shows them. */
export type RecordMaker<N extends ParameterNames, P extends unknown[]> = {
  <const Spec extends DTypeLike>(input: P[0], options: Others<N> & { dtype: Spec }): RecArray<TagOf<Spec>>;
  <const Spec extends Extract<DTypeLike, string | readonly unknown[] | { readonly kind: string }>>(
    input: P[0],
    dtype: Spec,
    options?: Others<N>,
  ): RecArray<TagOf<Spec>>;
  <
    const Input extends P[0],
    const Types extends Formats | undefined = undefined,
    const Labels extends Names | undefined = undefined,
  >(
    input: Input,
    options?: Others<N> & { dtype?: null; formats?: Types; names?: Labels },
  ): RecArray<InferredFields<N[0] extends 'arrayList' ? 'columns' : 'any', Input, Types, Labels>>;
} & Defined<N, P, RecArray>;

/** `define`, for a function whose parameters start with its input and a dtype. */
export const defineMaker = define as <const N extends ParameterNames, P extends unknown[]>(
  name: string,
  parameters: N,
  body: (...args: P) => RecArray,
) => RecordMaker<N, P>;
