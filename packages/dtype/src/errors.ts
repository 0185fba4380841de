/** An argument has the right type but a value that the operation cannot take. */
export class ValueError extends Error {
  override name = 'ValueError';
}

/** An index is out of range, or is not something that can index an array. */
export class IndexError extends Error {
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
export class KeyError extends Error {
  override name = 'KeyError';
}

/** A value does not fit the type that has to hold it. */
export class OverflowError extends Error {
  override name = 'OverflowError';
}

/** Weights that have to be divided by sum to zero. */
export class ZeroDivisionError extends Error {
  override name = 'ZeroDivisionError';
}

/** A floating-point error whose errstate mode is `'raise'`. */
export class FloatingPointError extends Error {
  override name = 'FloatingPointError';
}

/** A matrix is singular or has the wrong shape, or an iteration did not converge. */
export class LinAlgError extends ValueError {
  override name = 'LinAlgError';
}

/** An array is too large to allocate. */
export class MemoryError extends Error {
  override name = 'MemoryError';
}

/** A search gave up before it found the answer. */
export class TooHardError extends Error {
  override name = 'TooHardError';
}
