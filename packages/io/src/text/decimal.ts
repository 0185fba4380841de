const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;
const LOWER_E = 0x65;
const LOWER_CASE = 0x20;

/** A double holds any whole number of this many digits exactly. */
const EXACT_DIGITS = 15;
/** Below this, a digit can be appended without passing {@link EXACT_DIGITS}. */
const ROOM_FOR_DIGIT = 1e14;
const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Within these powers of ten, no step of the extended product overflows or loses bits to underflow. */
const MAX_POWER = 260;
/** A generous bound on the relative error of the extended product. */
const PRODUCT_ERROR = 2 ** -96;
const SPLITTER = 2 ** 27 + 1;

/** Each power of ten as the sum of two doubles, filled in on first use. */
const extendedPowers = new Float64Array(2 * (2 * MAX_POWER + 1));

function fillPower(power: number, slot: number): void {
  // Scaled by a power of two, the value is an integer of about 200 bits.
  const shift = 200 - Math.round(power * Math.log2(10));
  const side = (tens: number, twos: number) => (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  const scaled = side(power, shift) / side(-power, -shift);
  const head = Number(scaled);
  const unscale = (value: number) => value * 2 ** -200 * 2 ** (200 - shift);
  extendedPowers[slot] = unscale(head);
  extendedPowers[slot + 1] = unscale(Number(scaled - BigInt(head)));
}

/** The rounding error of `product = a * b`, exactly, by Dekker's splitting. */
function productError(a: number, b: number, product: number): number {
  const aHead = a * SPLITTER - (a * SPLITTER - a);
  const bHead = b * SPLITTER - (b * SPLITTER - b);
  const aTail = a - aHead;
  const bTail = b - bHead;
  return aHead * bHead - product + aHead * bTail + aTail * bHead + aTail * bTail;
}

/**
 * The double nearest `(high * 10 ** lowDigits + low) * 10 ** power`, from a product in twice the precision; or NaN if
 * that falls too near the middle of two doubles to tell.
 */
function roundExtended(high: number, low: number, lowDigits: number, power: number): number {
  if (lowDigits > EXACT_DIGITS || !(Math.abs(power) <= MAX_POWER)) return NaN;
  const shifted = high * EXACT_POWERS[lowDigits];
  const head = shifted + low;
  const tail = productError(high, EXACT_POWERS[lowDigits], shifted) + (low - (head - shifted));
  const slot = 2 * (power + MAX_POWER);
  if (extendedPowers[slot] === 0) fillPower(power, slot);
  const scale = extendedPowers[slot];
  const product = head * scale;
  const rest = productError(head, scale, product) + (head * extendedPowers[slot + 1] + tail * scale);
  const doubt = product * PRODUCT_ERROR;
  const rounded = product + (rest + doubt);
  return rounded === product + (rest - doubt) ? rounded : NaN;
}

/**
 * Reads decimal numbers straight from bytes into `values`, correctly rounded. Each method returns where the number
 * ends, since a double that is returned has to be boxed. What it cannot read, or cannot round with certainty, it stores
 * as NaN, and the caller turns to the general parser.
 */
export class DecimalScanner {
  private readonly point: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly values: Float64Array,
    decimal: string,
  ) {
    this.point = decimal.charCodeAt(0);
  }

  /** Reads an integer of at most 15 digits. */
  integer(start: number, index: number): number {
    const { bytes } = this;
    const minus = +(bytes[start] === MINUS);
    const first = start + (minus | +(bytes[start] === PLUS));
    let at = first;
    let value = 0;
    for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) value = value * 10 + digit;
    this.values[index] = at === first || at - first > EXACT_DIGITS ? NaN : value - 2 * minus * value;
    return at;
  }

  /** Reads a float. The usual short one is read here, in a method small enough to be inlined. */
  float(start: number, index: number): number {
    const { bytes } = this;
    // Signs are too random for a branch.
    const minus = +(bytes[start] === MINUS);
    const first = start + minus;
    let at = first;
    let value = 0;
    let digit = bytes[at] - ZERO;
    for (; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) value = value * 10 + digit;
    let decimals = 0;
    if (digit + ZERO === this.point) {
      for (digit = bytes[++at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO, decimals++) {
        value = value * 10 + digit;
      }
    }
    const isShort =
      at - first <= EXACT_DIGITS && (at - first > 1 || value > 0) && ((digit + ZERO) | LOWER_CASE) !== LOWER_E;
    if (!isShort) return this.anyFloat(start, index);
    // With both operands exact, one operation rounds correctly (Clinger's fast path).
    this.values[index] = (value * (1 - 2 * minus)) / EXACT_POWERS[decimals];
    return at;
  }

  private anyFloat(start: number, index: number): number {
    const { bytes, values, point } = this;
    const negative = bytes[start] === MINUS;
    const first = negative || bytes[start] === PLUS ? start + 1 : start;
    let at = first;
    let high = 0;
    let low = 0;
    let lowDigits = 0;
    let pointAt = -1;
    for (; ; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (high < ROOM_FOR_DIGIT) {
          high = high * 10 + digit;
        } else {
          low = low * 10 + digit;
          lowDigits++;
        }
      } else if (digit + ZERO === point && pointAt < 0) {
        pointAt = at;
      } else {
        break;
      }
    }
    const hasDigits = at - first > (pointAt < 0 ? 0 : 1);
    let power = pointAt < 0 ? 0 : pointAt + 1 - at;
    if ((bytes[at] | LOWER_CASE) === LOWER_E) {
      at = this.integer(at + 1, index);
      power += values[index];
    }
    if (!hasDigits) values[index] = NaN;
    else if (lowDigits > 0 || !(Math.abs(power) < EXACT_POWERS.length))
      values[index] = roundExtended(high, low, lowDigits, power);
    else values[index] = power < 0 ? high / EXACT_POWERS[-power] : high * EXACT_POWERS[power];
    if (negative) values[index] *= -1;
    return at;
  }
}
