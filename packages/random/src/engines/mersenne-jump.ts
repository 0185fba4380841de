// Jumping the Mersenne Twister by 2^128 words (Haramoto and others, 2008). Its step is linear over GF(2), so a jump is
// the polynomial x^(2^128), reduced by the step's characteristic polynomial and applied to the key.
import { KEY_WORDS, MIDDLE, mersenneState, twist } from './mersenne.js';

const DEGREE = 19937;
/** The exponents of the characteristic polynomial's lower terms, each less the one before. */
const TERM_GAPS = [
  0, 1189, 227, 169, 58, 227, 623, 280, 227, 227, 227, 227, 227, 227, 227, 391, 908, 676, 232, 560, 348, 48, 58, 169,
  227, 227, 1299, 396, 68, 159, 565, 68, 159, 169, 58, 10, 58, 106, 53, 10, 101, 126, 101, 5, 121, 43, 63, 53, 280, 58,
  58, 111, 5, 111, 53, 58, 5, 53, 116, 53, 5, 174, 48, 5, 53, 58, 111, 116, 5, 106, 58, 63, 53, 53, 227, 58, 58, 111, 5,
  111, 111, 5, 53, 116, 53, 5, 174, 48, 5, 53, 58, 111, 116, 5, 106, 58, 63, 53, 53, 227, 58, 58, 111, 5, 111, 111, 5,
  53, 116, 53, 5, 222, 5, 53, 58, 111, 116, 111, 58, 116, 53, 227, 58, 58, 111, 116, 111, 58, 169, 227, 58, 169, 227,
  227,
];

/** Polynomials are bit sets, in words. */
const hasTerm = (polynomial: Uint32Array, exponent: number): boolean =>
  ((polynomial[exponent >>> 5] >>> exponent) & 1) === 1;

function addShifted(polynomial: Uint32Array, word: number, shift: number): void {
  polynomial[shift >>> 5] ^= word << shift;
  polynomial[(shift >>> 5) + 1] ^= (word >>> 1) >>> (31 - (shift & 31));
}

function squareReduced(polynomial: Uint32Array): Uint32Array {
  const square = new Uint32Array(2 * KEY_WORDS + 1);
  for (let i = 0; i < DEGREE; i++) if (hasTerm(polynomial, i)) square[i >>> 4] |= 1 << (2 * i);
  for (let excess = 32 * (KEY_WORDS - 1); excess >= 0; excess -= 32) {
    // The degree is one more than a multiple of 32.
    const at = (DEGREE + excess) >>> 5;
    const word = (square[at] >>> 1) | (square[at + 1] << 31);
    addShifted(square, word, DEGREE + excess);
    let shift = excess;
    for (const gap of TERM_GAPS) addShifted(square, word, (shift += gap));
  }
  return square;
}

let jumpTerms: number[] | undefined;

function findJumpTerms(): number[] {
  let polynomial: Uint32Array = new Uint32Array(KEY_WORDS);
  polynomial[0] = 0b10;
  for (let i = 0; i < 128; i++) polynomial = squareReduced(polynomial);
  return Array.from({ length: DEGREE }, (_, i) => i).filter((i) => hasTerm(polynomial, i));
}

/** The state one jump on. As in NumPy, the key is read as a ring that begins at the position. */
export function jumpMersenne(state: Uint32Array): Uint32Array {
  jumpTerms ??= findJumpTerms();
  const start = state[KEY_WORDS];
  const sequence = new Uint32Array(KEY_WORDS + DEGREE);
  for (let i = 0; i < KEY_WORDS; i++) sequence[i] = state[(start + i) % KEY_WORDS];
  for (let i = 0; i < DEGREE; i++) sequence[KEY_WORDS + i] = twist(sequence[i], sequence[i + 1], sequence[i + MIDDLE]);
  const sum = new Uint32Array(KEY_WORDS);
  for (const term of jumpTerms) for (let i = 0; i < KEY_WORDS; i++) sum[i] ^= sequence[term + i];
  const position = (start + jumpTerms[jumpTerms.length - 1]) % KEY_WORDS;
  return mersenneState(
    sum.map((_, i) => sum[(i + KEY_WORDS - position) % KEY_WORDS]),
    position,
  );
}
