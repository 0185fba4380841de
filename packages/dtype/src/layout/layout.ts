import type { DType } from '../dtype.js';
import type { ScalarType } from '../scalar-type.js';
import type { TimeUnit } from '../time-unit.js';

/** The family of a dtype: boolean, signed, unsigned, float, complex, duration, date, object, bytes, text or void. */
export type Kind = 'b' | 'i' | 'u' | 'f' | 'c' | 'm' | 'M' | 'O' | 'S' | 'U' | 'V';

/** One member of a structured dtype. */
export interface Field {
  readonly name: string;
  readonly dtype: DType;
  /** Bytes from the start of the record. */
  readonly offset: number;
  /** A second name for the field. */
  readonly title?: string | null;
}

/** A field that has not been given its place yet. */
export type Member = Omit<Field, 'offset'>;

/** Everything that tells one dtype from another, as plain data. `fromLayout` turns it into a dtype. */
export interface Layout {
  readonly type: ScalarType;
  readonly kind: Kind;
  readonly itemsize: number;
  readonly alignment: number;
  readonly byteorder: '=' | '>' | '|';
  readonly timeUnit?: TimeUnit | null;
  readonly fieldList?: readonly Field[] | null;
  readonly subdtype?: readonly [base: DType, shape: readonly number[]] | null;
  readonly isalignedstruct?: boolean;
}

/** Whether this is `S`, `U` or `V` with its length left open. */
export function isUnsized({ itemsize, fieldList, subdtype }: Layout): boolean {
  return itemsize === 0 && !fieldList && !subdtype;
}
