import type { ArrayInput, NDArray, RecArray, TagOfInput } from '@ndlight/buffer/internal';
import type { DTypeLike, Promote, TagOf, TypeTag } from '@ndlight/dtype/internal';

// How the fields of a result follow from those of the arguments, in the plainest form of each call.

/** Puts the overload `Precise` before the general signature of a function. */
export const refined =
  <Precise>() =>
  <General>(general: General): Precise & General =>
    general as Precise & General;

type Fields = { readonly [field: string]: TypeTag };
type Form = 'plain' | 'records';

/** An array of fields `D`, unless some of their names are known only at run time. */
type Result<F extends Form, D> = (
  string extends keyof D
    ? TypeTag
    : { [Key in keyof D]: D[Key] }
) extends infer Tag extends TypeTag
  ? F extends 'records'
    ? RecArray<Tag>
    : NDArray<Tag>
  : NDArray;

type Without<D, Name> = {
  [Key in Exclude<keyof D, Name>]: D[Key] extends Fields ? Without<D[Key], Name> : D[Key];
};

export type DropFields<F extends Form> = <D extends Fields, const Name extends string>(
  base: NDArray<D>,
  drop_names: Name | readonly Name[],
) => Result<F, string extends Name ? Fields : Without<D, Name>>;

type Renamed<D, Map> = {
  [Key in keyof D as Key extends keyof Map ? Map[Key] & string : Key]: D[Key] extends Fields
    ? Renamed<D[Key], Map>
    : D[Key];
};

export type RenameFields = <D extends Fields, const Map extends Readonly<Record<string, string>>>(
  base: NDArray<D>,
  namemapper: Map,
) => Result<'plain', Renamed<D, Map>>;

export type RequireFields = <const Spec extends DTypeLike>(
  array: NDArray,
  required_dtype: Spec,
) => NDArray<TagOf<Spec>>;

export interface AppendFields<F extends Form> {
  <D extends Fields, const Name extends string, Data extends ArrayInput>(
    base: NDArray<D>,
    names: Name,
    data: Data,
  ): Result<F, D & Record<Name, TagOfInput<Data>>>;
  <D extends Fields, const Names extends readonly [string, ...string[]], const Data extends readonly ArrayInput[]>(
    base: NDArray<D>,
    names: Names,
    data: Data,
  ): Result<F, D & { [At in keyof Names & `${number}` as Names[At] & string]: TagOfInput<Data[At & keyof Data]> }>;
}

type Side<Own, Other, Key, Postfix extends string> = {
  [Name in Exclude<keyof Own & string, Key> as Name extends keyof Other ? `${Name}${Postfix}` : Name]: Own[Name];
};

/** Where uint64 meets a signed integer, the keys themselves decide. */
type KeyTag<A extends TypeTag, B extends TypeTag> = [A, B] extends
  | ['uint64', `int${number}`]
  | [`int${number}`, 'uint64']
  ? A | B | 'int64' | 'longdouble'
  : Promote<A, B>;

export type JoinBy<F extends Form> = <Left extends Fields, Right extends Fields, const Key extends string>(
  key: Key | readonly Key[],
  r1: NDArray<Left>,
  r2: NDArray<Right>,
  jointype?: 'inner' | 'outer' | 'leftouter',
) => Result<
  F,
  { [Name in Key]: KeyTag<Left[Name], Right[Name]> } & Side<Left, Right, Key, '1'> & Side<Right, Left, Key, '2'>
>;
