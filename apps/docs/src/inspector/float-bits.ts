import * as np from 'ndlight';

/** The widths of the exponent and the mantissa. Only `longdouble` stores the mantissa's leading bit. */
export const FORMATS = {
  float16: { exponent: 5, mantissa: 10, fraction: 10 },
  float32: { exponent: 8, mantissa: 23, fraction: 23 },
  float64: { exponent: 11, mantissa: 52, fraction: 52 },
  longdouble: { exponent: 15, mantissa: 64, fraction: 63 },
} as const;

export type FloatName = keyof typeof FORMATS;

/** A float taken apart. */
export interface Anatomy {
  /** The bits of each part, most significant first, and where in the whole they start. */
  parts: { name: string; start: number; bits: string }[];
  facts: Record<string, string>;
}

const widthOf = (name: FloatName): number => 1 + FORMATS[name].exponent + FORMATS[name].mantissa;

/** The bits of the float nearest to `text`, most significant first. */
export function bitsOf(text: string, name: FloatName): string {
  const bytes = np.errstate({ all: 'ignore' }, () => np.array([text]).astype(name).tobytes());
  const little = [...bytes].map((byte) => byte.toString(2).padStart(8, '0'));
  return little.reverse().join('').slice(-widthOf(name));
}

function fromBits(bits: string, name: FloatName): np.NDArray {
  const bytes = new Uint8Array(np.dtype(name).itemsize);
  bytes.set((bits.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2)).reverse());
  return np.frombuffer(bytes, name).reshape([]);
}

/** The shortest text that reads back as these bits, NaN's payload aside. */
export const textOf = (bits: string, name: FloatName): string => String(fromBits(bits, name));

/** What each part of `bits` means. */
export function anatomyOf(bits: string, name: FloatName): Anatomy {
  const format = FORMATS[name];
  const mantissaStart = 1 + format.exponent;
  const [exponentBits, mantissaBits] = [bits.slice(1, mantissaStart), bits.slice(mantissaStart)];
  const stored = Number.parseInt(exponentBits, 2);
  const bias = 2 ** (format.exponent - 1) - 1;
  const power = Math.max(stored, 1) - bias;
  const fraction = BigInt(`0b${bits.slice(-format.fraction)}`);
  const leading = format.mantissa > format.fraction ? mantissaBits[0] : Math.sign(stored);
  const finite = exponentBits.includes('0');
  const small = fraction ? 'subnormal' : 'zero';
  const finiteFacts = {
    Class: stored ? 'normal' : small,
    Exponent: stored ? `${stored} − ${bias} = ${power}` : `0, which stands for ${power}`,
    Mantissa: `${leading} + ${fraction} / 2^${format.fraction}`,
    'Value, to 50 digits': np.format_float_scientific(fromBits(bits, name), {
      precision: 49,
      unique: false,
      trim: '-',
    }),
    'Gap to the next': `2^${power - format.fraction}`,
  };
  return {
    parts: [
      { name: 'sign', start: 0, bits: bits[0] },
      { name: 'exponent', start: 1, bits: exponentBits },
      { name: 'mantissa', start: mantissaStart, bits: mantissaBits },
    ],
    facts: {
      Sign: bits[0] === '1' ? '−' : '+',
      ...(finite ? finiteFacts : { Class: fraction ? 'NaN' : 'infinity' }),
      Hexadecimal: BigInt(`0b${bits}`)
        .toString(16)
        .padStart(bits.length / 4, '0'),
    },
  };
}
