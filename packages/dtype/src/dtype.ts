import { ValueError } from './errors.js';
import { type Descr, descrOf, formatRepr, formatStr, pythonRepr } from './format.js';
import { record } from './hierarchy.js';
import { createInterner } from './intern.js';
import type { Field, Kind, Layout } from './layout/layout.js';
import { FIXED_LAYOUTS } from './layout/simple.js';
import { MAX_FIELDS, MAX_ITEMSIZE, MAX_NESTING } from './limits.js';
import { type DTypeMaker, parseSpec } from './parse/spec.js';
import { sameLayout } from './rules/safety.js';
import { isScalarType, type ScalarType } from './scalar-type.js';
import { formatTimeUnit, type TimeUnit } from './time-unit.js';
import type { TypeTag } from './type-tag.js';

type FieldEntry = [dtype: DType, offset: number, title?: string];

let lastSerial = 0;

/** The character codes in the order of NumPy's type numbers. */
const NUMBERED = '?bBhHiIlLqQfdgFDGOSUVMme';

/** What the first letter of a byte order asks for: little, big, native, ignore or swap. */
const BYTE_ORDERS = new Map<string, '=' | '>' | '|' | 'S'>([
  ['<', '='],
  ['l', '='],
  ['>', '>'],
  ['b', '>'],
  ['=', '='],
  ['n', '='],
  ['|', '|'],
  ['i', '|'],
  ['s', 'S'],
]);

/** The most fields for which `fields` is built anew on each read. */
const MAX_COPIED_FIELDS = 100;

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
  #names?: readonly string[];
  #fields?: Record<string, FieldEntry>;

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
    if (this.char === 'g') return 'float128';
    if (this.char === 'G') return 'complex256';
    return this.itemsize && 'SUV'.includes(this.kind) ? stem + this.itemsize * 8 : stem;
  }

  /** 1 for a native dtype with no length, unit or structure of its own, else 0. */
  get isbuiltin(): number {
    return Number(!this.timeUnit && tryDType(this.char) === this);
  }

  /** The field names in order, or `null` without a structure. */
  get names(): string[] | null {
    this.#names ??= this.fieldList?.map((field) => field.name);
    return this.#names?.slice() ?? null;
  }

  /**
   * `[dtype, offset]` by field name, or `null`. A titled field also lists its title, and appears under it too. With
   * more than 100 fields the object is shared and frozen, so that looking up each in a loop stays quick.
   */
  get fields(): Record<string, FieldEntry> | null {
    if (!this.fieldList || this.#fields) return this.#fields ?? null;
    const entries = this.fieldList.flatMap(({ name, dtype, offset, title }): [string, FieldEntry][] =>
      title == null ? [[name, [dtype, offset]]] : [name, title].map((key) => [key, [dtype, offset, title]]),
    );
    const fields = Object.fromEntries(entries);
    if (this.fieldList.length > MAX_COPIED_FIELDS) {
      for (const [, entry] of entries) Object.freeze(entry);
      this.#fields = Object.freeze(fields);
    }
    return fields;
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
    const code = BYTE_ORDERS.get(word.charAt(0).toLowerCase());
    if (!code)
      throw new ValueError(`byteorder not recognized (got ${pythonRepr(word)}): use 'S', '<', '>', '=' or '|'`);
    return (code === '|' ? this : withByteOrder(this, code)) as DType<D>;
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

/** The dtypes that take no length or unit, in native order and from the narrowest of each kind to the widest. */
export const builtin = Object.fromEntries(
  Object.entries(FIXED_LAYOUTS).map(([name, layout]) => [name, new DType(layout)]),
) as { readonly [Name in keyof typeof FIXED_LAYOUTS]: DType<Name> };

// Weak, because strings of every width and times of every multiple have a dtype each.
const interned = createInterner<DType>();
const extents = new WeakMap<DType, readonly [depth: number, fields: number]>();

/** The one dtype with this layout if it is unstructured, so that `===` compares those; else a new dtype. */
export function fromLayout(layout: Layout): DType {
  if (layout instanceof DType) return layout;
  const { type, itemsize, byteorder, timeUnit, fieldList, subdtype } = layout;
  if (itemsize > MAX_ITEMSIZE) throw new ValueError(`dtype size of ${itemsize} bytes is above ${MAX_ITEMSIZE}`);
  if (fieldList || subdtype) return compound(layout);
  const key = `${type.name}${byteorder}${itemsize}${timeUnit?.unit}${timeUnit?.count}`;
  let dtype = interned.get(key);
  if (!dtype) {
    dtype = Object.values<DType>(builtin).find((dt) => dt.type === type && dt.byteorder === byteorder);
    dtype ??= new DType(layout);
    interned.set(key, dtype);
  }
  return dtype;
}

function compound(layout: Layout): DType {
  let depth = 0;
  let fields = 0;
  for (const part of layout.fieldList?.map((field) => field.dtype) ?? [layout.subdtype?.[0] as DType]) {
    const [partDepth, partFields] = extents.get(part) ?? [0, 0];
    depth = Math.max(depth, partDepth + 1);
    fields += partFields + 1;
  }
  if (depth > MAX_NESTING) throw new ValueError(`dtype is nested more than ${MAX_NESTING} deep`);
  if (fields > MAX_FIELDS) throw new ValueError(`dtype has more than ${MAX_FIELDS} fields`);
  const dtype = new DType(layout);
  extents.set(dtype, [depth, fields]);
  return dtype;
}

/** Sets the byte order of every part of `dtype`, or swaps it (`'S'`). */
export function withByteOrder(dtype: DType, order: '=' | '>' | 'S'): DType {
  const { byteorder, fieldList, subdtype } = dtype;
  const swapped = byteorder === '>' ? '=' : '>';
  return fromLayout({
    ...dtype,
    byteorder: byteorder === '|' ? '|' : order === 'S' ? swapped : order,
    fieldList: fieldList?.map((field) => ({ ...field, dtype: withByteOrder(field.dtype, order) })),
    subdtype: subdtype && [withByteOrder(subdtype[0], order), subdtype[1]],
  });
}

const MAX_CACHED_STRINGS = 1000;
const parsedStrings = new Map<string, DType>();

const maker: DTypeMaker = {
  known(spec, align) {
    if (spec instanceof DType) return spec;
    if (typeof spec === 'string') return align ? undefined : parsedStrings.get(spec);
    return isScalarType(spec) && spec !== record ? parsedStrings.get(spec.char) : undefined;
  },
  make(layout, spec, align) {
    const dtype = fromLayout(layout);
    if (typeof spec === 'string' && !align) {
      if (parsedStrings.size === MAX_CACHED_STRINGS) parsedStrings.clear();
      parsedStrings.set(spec, dtype);
    }
    return dtype;
  },
};

/** Turns any dtype spec into a dtype. With `align`, structures get a C compiler's padding. */
export function toDType(spec: unknown, align = false): DType {
  return maker.known(spec, align) ?? parseSpec(spec, align, maker);
}

/** The dtype that `spec` describes, or `null` if it describes none. */
export function tryDType(spec: unknown): DType | null {
  try {
    return toDType(spec);
  } catch (error) {
    if (error instanceof TypeError || error instanceof ValueError) return null;
    throw error;
  }
}
