import type { TypeTag } from './type-tag.js';

/** The call signature of a scalar type. The package that owns arrays adds it. */
// biome-ignore lint/suspicious/noEmptyInterface: filled in by declaration merging
// biome-ignore lint/correctness/noUnusedVariables: the merged call signature uses it
export interface ScalarCall<D extends TypeTag> {}

/** A node of NumPy's type hierarchy, such as `integer` or `float32`. */
export interface AbstractType {
  readonly name: string;
  /** The type just above this one, or `null` for `generic`. */
  readonly parent: AbstractType | null;
  /** The character code of the type's dtype, or `null` for an abstract type. */
  readonly char: string | null;
}

/** A concrete scalar type: a dtype spec which, once arrays are loaded, can be called to make a typed scalar. */
export interface ScalarType<D extends TypeTag = TypeTag> extends AbstractType, ScalarCall<D> {
  readonly char: string;
  /** Carries `D` for the compiler; absent at run time. */
  readonly $tag?: D;
}

type ScalarConstructor = (type: ScalarType, args: unknown[]) => unknown;

let construct: ScalarConstructor | undefined;
const known = new WeakSet<object>();

/** Says what calling a scalar type does. */
export function setScalarConstructor(implementation: ScalarConstructor): void {
  construct = implementation;
}

/** Whether `value` belongs to the type hierarchy, abstract types included. */
export function isHierarchyType(value: unknown): value is AbstractType {
  return typeof value === 'function' && known.has(value);
}

/** Whether `value` is a concrete scalar type. */
export function isScalarType(value: unknown): value is ScalarType {
  return isHierarchyType(value) && value.char !== null;
}

/** Whether `type` is `ancestor` or lies below it. */
export function descendsFrom(type: AbstractType | null, ancestor: AbstractType): boolean {
  return type !== null && (type === ancestor || descendsFrom(type.parent, ancestor));
}

/** Adds a type to the hierarchy; without a character code it is abstract. */
export function defineType<T extends AbstractType>(name: string, parent: AbstractType | null, char?: string): T {
  const type = (...args: unknown[]): unknown => {
    if (!char) throw new TypeError(`cannot create '${name}' instances: the type is abstract`);
    if (!construct) throw new TypeError(`${name}() makes an array, so it needs @ndlight/buffer to be imported`);
    return construct(type as unknown as ScalarType, args);
  };
  const text = (): string => `<class 'numpy.${name}'>`;
  known.add(type);
  Object.defineProperty(type, 'name', { value: name });
  Object.assign(type, { parent, char: char ?? null, toString: text, [Symbol.for('nodejs.util.inspect.custom')]: text });
  return Object.freeze(type) as unknown as T;
}
