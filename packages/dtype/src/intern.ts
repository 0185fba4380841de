/** One value for each key, for as long as anything else holds that value. */
class WeakInterner<T extends object> {
  readonly #entries = new Map<string, WeakRef<T>>();
  readonly #registry = new FinalizationRegistry<string>((key) => {
    // The key may have been given a new value since the old one died.
    if (!this.#entries.get(key)?.deref()) this.#entries.delete(key);
  });

  get(key: string): T | undefined {
    return this.#entries.get(key)?.deref();
  }

  set(key: string, value: T): void {
    this.#entries.set(key, new WeakRef(value));
    this.#registry.register(value, key);
  }
}

/** A weak interner, or a plain map in the runtimes that withhold weak references. */
export function createInterner<T extends object>(): Pick<WeakInterner<T>, 'get' | 'set'> {
  const isAvailable = typeof WeakRef === 'function' && typeof FinalizationRegistry === 'function';
  return isAvailable ? new WeakInterner<T>() : new Map<string, T>();
}
