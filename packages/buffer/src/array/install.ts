import { NDArray } from './ndarray.js';

/** Gives arrays methods that are written as such. */
export function installOwnMethods(methods: Readonly<Record<string | symbol, CallableFunction>>): void {
  for (const key of Reflect.ownKeys(methods))
    Object.defineProperty(NDArray.prototype, key, { value: methods[key], writable: true, configurable: true });
}

/** Makes methods of functions whose first argument is the array. */
export function installMethods(functions: Readonly<Record<string | symbol, CallableFunction>>): void {
  for (const key of Reflect.ownKeys(functions)) {
    const target = functions[key] as (...all: unknown[]) => unknown;
    function method(this: NDArray, ...args: unknown[]): unknown {
      // Spreading is slow until the engine has optimised the caller.
      if (args.length === 0) return target(this);
      return args.length === 1 ? target(this, args[0]) : target(this, ...args);
    }
    Object.defineProperty(method, 'name', { value: String(key) });
    installOwnMethods({ [key]: method });
  }
}

/** Gives arrays a property that is computed when it is read. */
export function installProperty(
  name: string,
  read: (array: NDArray) => unknown,
  write?: (array: NDArray, value: unknown) => void,
): void {
  Object.defineProperty(NDArray.prototype, name, {
    configurable: true,
    get(this: NDArray) {
      return read(this);
    },
    set:
      write &&
      function (this: NDArray, value: unknown) {
        write(this, value);
      },
  });
}
