// Jumping the Mersenne Twister by 2^128 words (Haramoto and others, 2008). Its step is linear over GF(2), so a jump is
// the polynomial x^(2^128), reduced by the step's characteristic polynomial and applied to the key.

import { lazy } from '@ndlight/buffer/internal';
import { splitWords } from '../math/words.js';
import { KEY_WORDS, MATRIX, MIDDLE, mersenneState, twist } from './mersenne.js';

const DEGREE = 19937;

/** The exponents of the characteristic polynomial, from the recurrence by Horner's rule: a step for each bit of the twist. */
function characteristicTerms(): number[] {
  let polynomial = 1n;
  for (let bit = 0; bit < 32; bit++) {
    if (bit === 31) polynomial <<= 1n;
    polynomial =
      (polynomial << BigInt(KEY_WORDS - 1)) ^ (polynomial << BigInt(MIDDLE - 1)) ^ BigInt((MATRIX >>> bit) & 1);
  }
  return termsOf(splitWords(polynomial, KEY_WORDS));
}

/** Polynomials are bit sets, in words. These are the exponents of one's terms. */
const termsOf = (polynomial: Uint32Array): number[] => {
  const terms = [];
  for (let exponent = 0; exponent <= DEGREE; exponent++)
    if ((polynomial[exponent >>> 5] >>> exponent) & 1) terms.push(exponent);
  return terms;
};

function squareReduced(terms: readonly number[], divisor: readonly number[]): number[] {
  const square = new Uint32Array(2 * KEY_WORDS + 1);
  for (const term of terms) square[term >>> 4] |= 1 << (2 * term);
  for (let excess = KEY_WORDS - 1; excess >= 0; excess--) {
    // Long division, a word at a time. The degree is one more than a multiple of 32.
    const at = excess + KEY_WORDS - 1;
    const word = (square[at] >>> 1) | (square[at + 1] << 31);
    for (const term of divisor) {
      square[excess + (term >>> 5)] ^= word << term;
      square[excess + (term >>> 5) + 1] ^= (word >>> 1) >>> (31 - (term & 31));
    }
  }
  return termsOf(square);
}

const jumpTerms = lazy((): number[] => {
  const divisor = characteristicTerms();
  let terms = [1];
  for (let i = 0; i < 128; i++) terms = squareReduced(terms, divisor);
  return terms;
});

/** The state one jump on. As in NumPy, the key is read as a ring that begins at the position. */
export function jumpMersenne(state: Uint32Array): Uint32Array {
  const terms = jumpTerms();
  const start = state[KEY_WORDS];
  const sequence = new Uint32Array(KEY_WORDS + DEGREE);
  for (let i = 0; i < KEY_WORDS; i++) sequence[i] = state[(start + i) % KEY_WORDS];
  for (let i = 0; i < DEGREE; i++) sequence[KEY_WORDS + i] = twist(sequence[i], sequence[i + 1], sequence[i + MIDDLE]);
  const sum = new Uint32Array(KEY_WORDS);
  for (const term of terms) for (let i = 0; i < KEY_WORDS; i++) sum[i] ^= sequence[term + i];
  const position = (start + terms[terms.length - 1]) % KEY_WORDS;
  return mersenneState(
    sum.map((_, i) => sum[(i + KEY_WORDS - position) % KEY_WORDS]),
    position,
  );
}
