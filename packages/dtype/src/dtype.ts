import { ValueError } from './errors.js';
import { type Descr, descrOf, formatRepr, formatStr, pythonRepr } from './format.js';
import * as types from './hierarchy.js';
import { tryDType } from './parse/spec.js';
import { sameLayout } from './rules/casting.js';
import type { ScalarType } from './scalar-type.js';
import { formatTimeUnit, type TimeUnit } from './time-unit.js';
import type { TypeTag } from './type-tag.js';
import { withByteOrder } from './variants.js';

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

type FieldEntry = [dtype: DType, offset: number, title?: string];

/** Everything that tells one dtype from another. */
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

let lastSerial = 0;

/** The character codes in the order of NumPy's type numbers. */
const NUMBERED = '?bBhHiIlLqQfdgFDGOSUVMme';

/**
 * How the bytes of one element are read. Make one with `dtype`; it never changes afterwards.
 *
 * @example
 * ```ts
 * const dt = np.dtype('>i4');
 * [dt.name, dt.itemsize, dt.byteorder]; // => [ 'int32', 4, '>' ]
 * ```
 */
export class DType<D extends TypeTag = TypeTag> implements Layout {
  /** The scalar type of the elements. */
  readonly type: ScalarType<D>;
  /** The family, as one letter. */
  readonly kind: Kind;
  /** The character code of the type. */
  readonly char: string;
  /** The bytes in one element. */
  readonly itemsize: number;
  /** What a C compiler would align an element to. */
  readonly alignment: number;
  /** `'='` for native (little-endian), `'>'` for big-endian, `'|'` where order does not apply. */
  readonly byteorder: '=' | '>' | '|';
  /** Whether no field is big-endian. As in NumPy, it does not look into sub-arrays; {@link native} does. */
  readonly isnative: boolean;
  /** Whether any part of an element is an object. */
  readonly hasobject: boolean;
  /** Whether this is a structure padded as a C compiler would pad it. */
  readonly isalignedstruct: boolean;
  /** The tick of a `datetime64` or `timedelta64`, else `null`. */
  readonly timeUnit: TimeUnit | null;
  /** The fields in order, or `null` without a structure. */
  readonly fieldList: readonly Field[] | null;
  /** The element dtype and shape of a sub-array, else `null`. */
  readonly subdtype: readonly [base: DType, shape: readonly number[]] | null;
  /** The array-protocol type string, such as `'<f8'`. */
  readonly str: string;
  readonly #hasBigEndian: boolean;
  readonly #serial = ++lastSerial;
  #key?: string;
  #native?: DType;

  constructor(layout: Layout) {
    const { kind, itemsize, byteorder, timeUnit = null, fieldList = null, subdtype = null } = layout;
    const parts = subdtype ? [subdtype[0]] : (fieldList?.map((field) => field.dtype) ?? []);
    const length = kind === 'O' ? '' : kind === 'U' ? itemsize / 4 : itemsize;
    this.type = layout.type as ScalarType<D>;
    this.kind = kind;
    this.char = layout.type.char;
    this.itemsize = itemsize;
    this.alignment = layout.alignment;
    this.byteorder = byteorder;
    this.isnative = byteorder !== '>' && (subdtype !== null || parts.every((part) => part.isnative));
    this.#hasBigEndian = byteorder === '>' || parts.some((part) => part.#hasBigEndian);
    this.hasobject = kind === 'O' || parts.some((part) => part.hasobject);
    this.isalignedstruct = layout.isalignedstruct ?? false;
    this.timeUnit = timeUnit;
    this.fieldList = fieldList;
    this.subdtype = subdtype;
    this.str = `${byteorder === '=' ? '<' : byteorder}${kind}${length}${timeUnit ? formatTimeUnit(timeUnit) : ''}`;
    Object.freeze(this);
  }

  /** NumPy's number for the type. */
  get num(): number {
    return NUMBERED.indexOf(this.char);
  }

  /** The type's name with its width in bits, such as `'float64'` or `'datetime64[ms]'`. */
  get name(): string {
    const stem = this.type.name.replace(/_$/, '');
    if (this.timeUnit) return stem + formatTimeUnit(this.timeUnit);
    if (this.char === 'g' || this.char === 'G') return this.char === 'g' ? 'float128' : 'complex256';
    return this.itemsize && 'SUV'.includes(this.kind) ? stem + this.itemsize * 8 : stem;
  }

  /** 1 for a native dtype with no length, unit or structure of its own, else 0. */
  get isbuiltin(): number {
    return Number(!this.timeUnit && tryDType(this.char) === this);
  }

  /** The field names in order, or `null` without a structure. */
  get names(): string[] | null {
    return this.fieldList?.map((field) => field.name) ?? null;
  }

  /** `[dtype, offset]` by field name, or `null`. A titled field also lists its title, and appears under it too. */
  get fields(): Record<string, FieldEntry> | null {
    const entries = this.fieldList?.flatMap(({ name, dtype, offset, title }): [string, FieldEntry][] =>
      title == null ? [[name, [dtype, offset]]] : [name, title].map((key) => [key, [dtype, offset, title]]),
    );
    return entries ? Object.fromEntries(entries) : null;
  }

  /** The shape of a sub-array, else `[]`. */
  get shape(): number[] {
    return this.subdtype ? [...this.subdtype[1]] : [];
  }

  /** The dimensions of a sub-array, else 0. */
  get ndim(): number {
    return this.shape.length;
  }

  /** The element dtype of a sub-array, else this dtype. */
  get base(): DType<D> {
    return (this.subdtype?.[0] ?? this) as DType<D>;
  }

  /** The array-protocol description, with padding as unnamed fields. Overlapping or unordered fields have none. */
  get descr(): Descr {
    return descrOf(this);
  }

  /** The same dtype with every part in native byte order. */
  get native(): DType<D> {
    if (!this.#hasBigEndian) return this;
    this.#native ??= withByteOrder(this, '=');
    return this.#native as DType<D>;
  }

  /** @internal A number that no other dtype object has, for hashing. */
  get $serial(): number {
    return this.#serial;
  }

  /** Text that is equal for two dtypes exactly when their layouts are. */
  get key(): string {
    if (this.#key === undefined) {
      const fields = this.fieldList?.map((f) => `${JSON.stringify([f.name, f.title, f.offset])}${f.dtype.key}`);
      const inner = this.subdtype ? `(${this.subdtype[1]})${this.subdtype[0].key}` : fields ? `{${fields}}` : '';
      this.#key = this.str + inner;
    }
    return this.#key;
  }

  /** Whether `other` describes the same layout. Anything that is not a dtype spec is unequal. */
  equals(other: unknown): boolean {
    const that = other === this ? this : tryDType(other);
    return that !== null && sameLayout(this, that);
  }

  /** This dtype in another byte order: `'S'` swaps, `'<'`, `'>'` and `'='` set it, and `'|'` leaves it. */
  newbyteorder(order: string | { new_order?: string } = 'S'): DType<D> {
    const word = typeof order === 'object' ? (order?.new_order ?? 'S') : order;
    if (typeof word !== 'string') throw new TypeError(`byteorder must be a string, not ${pythonRepr(word)}`);
    const code = '==>>==||SS'['<l>b=n|iss'.indexOf(word[0]?.toLowerCase())];
    if (!code) throw new ValueError(`byteorder not recognized (got ${pythonRepr(word)})`);
    return (code === '|' ? this : withByteOrder(this, code as '=' | '>' | 'S')) as DType<D>;
  }

  /** Python's `str(dtype)`. */
  toString(): string {
    return formatStr(this);
  }

  /** Python's `repr(dtype)`, for `console.log`. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return formatRepr(this);
  }
}

function fixed<D extends TypeTag>(type: ScalarType<D>, kind: Kind, itemsize: number): DType<D> {
  const byteorder = itemsize === 1 || kind === 'O' ? '|' : '=';
  return new DType({ type, kind, itemsize, alignment: kind === 'c' ? itemsize / 2 : itemsize, byteorder });
}

/** The dtypes that take no length or unit, in native order and from the narrowest of each kind to the widest. */
export const builtin = {
  bool: fixed(types.bool, 'b', 1),
  int8: fixed(types.int8, 'i', 1),
  uint8: fixed(types.uint8, 'u', 1),
  int16: fixed(types.int16, 'i', 2),
  uint16: fixed(types.uint16, 'u', 2),
  int32: fixed(types.int32, 'i', 4),
  uint32: fixed(types.uint32, 'u', 4),
  int64: fixed(types.int64, 'i', 8),
  uint64: fixed(types.uint64, 'u', 8),
  float16: fixed(types.float16, 'f', 2),
  float32: fixed(types.float32, 'f', 4),
  float64: fixed(types.float64, 'f', 8),
  longdouble: fixed(types.longdouble, 'f', 16),
  complex64: fixed(types.complex64, 'c', 8),
  complex128: fixed(types.complex128, 'c', 16),
  clongdouble: fixed(types.clongdouble, 'c', 32),
  object: fixed(types.object_, 'O', 8),
} as const;
