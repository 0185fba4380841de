/** About how many frames of the library's own can lie above its caller's. */
const LIBRARY_FRAMES = 20;

/** An error whose stack is deep enough to reach users' code: engines keep only ten frames unless told otherwise. */
class LibraryError extends Error {
  constructor(message?: string, options?: ErrorOptions) {
    const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
    const isRaised =
      typeof limit === 'number' && limit > 0 && Reflect.set(Error, 'stackTraceLimit', limit + LIBRARY_FRAMES);
    super(message, options);
    if (isRaised) Reflect.set(Error, 'stackTraceLimit', limit);
  }
}

/** An argument has the right type but a value that the operation cannot take. */
export class ValueError extends LibraryError {
  override name = 'ValueError';
}

/** An index is out of range, or is not something that can index an array. */
export class IndexError extends LibraryError {
  override name = 'IndexError';
}

/** An axis does not exist in an array of `ndim` dimensions. It is a `ValueError`. */
export class AxisError extends ValueError {
  override name = 'AxisError';

  constructor(
    readonly axis: number,
    readonly ndim: number,
    prefix?: string,
  ) {
    super(`${prefix ? `${prefix}: ` : ''}axis ${axis} is out of bounds for array of dimension ${ndim}`);
  }
}

/** A field or key does not exist. */
export class KeyError extends LibraryError {
  override name = 'KeyError';
}

/** A value does not fit the type that has to hold it. */
export class OverflowError extends LibraryError {
  override name = 'OverflowError';
}

/** Weights that have to be divided by sum to zero. */
export class ZeroDivisionError extends LibraryError {
  override name = 'ZeroDivisionError';
}

/** A floating-point error whose errstate mode is `'raise'`. */
export class FloatingPointError extends LibraryError {
  override name = 'FloatingPointError';
}

/** A matrix is singular or has the wrong shape, or an iteration did not converge. */
export class LinAlgError extends ValueError {
  override name = 'LinAlgError';
}

/** An array is too large to allocate. */
export class MemoryError extends LibraryError {
  override name = 'MemoryError';
}

/** A search gave up before it found the answer. */
export class TooHardError extends LibraryError {
  override name = 'TooHardError';
}
