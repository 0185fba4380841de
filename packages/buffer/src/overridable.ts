/** A setting that can be overridden for a while. Overrides may end in any order, as those of async tasks do. */
export class Overridable<T> {
  private readonly layers: { value: T }[];

  constructor(initial: T) {
    this.layers = [{ value: initial }];
  }

  /** The value of the latest override that has not ended. Setting it lasts as long as that does. */
  get current(): T {
    return this.layers[this.layers.length - 1].value;
  }

  set current(value: T) {
    this.layers[this.layers.length - 1].value = value;
  }

  /** Puts `value` in force, and returns what ends that. */
  override(value: T): () => void {
    const layer = { value };
    this.layers.push(layer);
    return () => {
      const position = this.layers.lastIndexOf(layer);
      if (position >= 0) this.layers.splice(position, 1);
    };
  }

  /** Runs `callback` under `value`, which lasts until its promise settles if it returns one. */
  during<R>(value: T, callback: () => R): R {
    const end = this.override(value);
    let result: R | undefined;
    try {
      result = callback();
      return result instanceof Promise ? (result.finally(end) as R) : result;
    } finally {
      if (!(result instanceof Promise)) end();
    }
  }
}
