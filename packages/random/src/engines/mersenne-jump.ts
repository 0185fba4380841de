// Jumping the Mersenne Twister by 2^128 words (Haramoto and others, 2008). Its step is linear over GF(2), so a jump is
// the polynomial x^(2^128), reduced by the step's characteristic polynomial and applied to the key.
import { KEY_WORDS, MIDDLE, mersenneState, twist } from './mersenne.js';

const DEGREE = 19937;
/** The exponents of the characteristic polynomial's lower terms. */
const LOWER_TERMS = [
  0, 1189, 1416, 1585, 1643, 1870, 2493, 2773, 3000, 3227, 3454, 3681, 3908, 4135, 4362, 4753, 5661, 6337, 6569, 7129,
  7477, 7525, 7583, 7752, 7979, 8206, 9505, 9901, 9969, 10128, 10693, 10761, 10920, 11089, 11147, 11157, 11215, 11321,
  11374, 11384, 11485, 11611, 11712, 11717, 11838, 11881, 11944, 11997, 12277, 12335, 12393, 12504, 12509, 12620, 12673,
  12731, 12736, 12789, 12905, 12958, 12963, 13137, 13185, 13190, 13243, 13301, 13412, 13528, 13533, 13639, 13697, 13760,
  13813, 13866, 14093, 14151, 14209, 14320, 14325, 14436, 14547, 14552, 14605, 14721, 14774, 14779, 14953, 15001, 15006,
  15059, 15117, 15228, 15344, 15349, 15455, 15513, 15576, 15629, 15682, 15909, 15967, 16025, 16136, 16141, 16252, 16363,
  16368, 16421, 16537, 16590, 16595, 16817, 16822, 16875, 16933, 17044, 17160, 17271, 17329, 17445, 17498, 17725, 17783,
  17841, 17952, 18068, 18179, 18237, 18406, 18633, 18691, 18860, 19087, 19314,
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
    for (const exponent of LOWER_TERMS) addShifted(square, word, exponent + excess);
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
