import { type NDArray, type RecArray, recarray } from '@ndlight/buffer/internal';
import { type DType, type Field, ValueError } from '@ndlight/dtype/internal';

/** A field that has not been given its place yet. */
export type Member = Omit<Field, 'offset'>;

/** The fields of a dtype that must be structured. `what` names the argument. */
export function fieldsOf(dtype: DType, what: string): readonly Field[] {
  if (dtype.fieldList) return dtype.fieldList;
  throw new ValueError(`${what} must be structured, but its dtype is ${dtype}`);
}

export const asRecords = (array: NDArray): RecArray => array.view(recarray);
