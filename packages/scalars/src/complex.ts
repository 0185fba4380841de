/** A complex number with float64 parts. Beside an array it is weak, like a Python `complex`. */
export class Complex {
  constructor(
    /** The real part. */
    readonly re: number,
    /** The imaginary part. */
    readonly im: number,
  ) {}
}

/** Makes a {@link Complex}. */
export function complex(re = 0, im = 0): Complex {
  return new Complex(re, im);
}
