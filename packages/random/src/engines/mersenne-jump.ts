// Jumping the Mersenne Twister by 2^128 words (Haramoto and others, 2008). Its step is linear over GF(2), so a jump is
// the polynomial x^(2^128), reduced by the step's characteristic polynomial and applied to the key.
import { lazy } from '@ndlight/buffer/internal';
import { KEY_WORDS, MATRIX, MIDDLE, mersenneState, twist } from './mersenne.js';

const DEGREE = 19937;

/** Polynomials hold a coefficient in each byte, the lowest first. These are the exponents of their terms. */
const termsOf = (polynomial: Uint8Array): number[] => [...polynomial.keys()].filter((exponent) => polynomial[exponent]);

/** The characteristic polynomial, from the recurrence by Horner's rule: a step for each bit of the twist. */
function characteristic(): Uint8Array {
  let polynomial = Uint8Array.of(1);
  for (let bit = 0; bit < 32; bit++) {
    const next = new Uint8Array(DEGREE + 1);
    const lowered = bit < 31 ? 1 : 0;
    for (const term of termsOf(polynomial)) {
      next[term + KEY_WORDS - lowered] ^= 1;
      next[term + MIDDLE - lowered] ^= 1;
    }
    next[0] ^= (MATRIX >>> bit) & 1;
    polynomial = next;
  }
  return polynomial;
}

/** The terms of x^(2^128), by squaring and long division. */
const jumpTerms = lazy((): number[] => {
  const divisor = termsOf(characteristic());
  let terms = [1];
  for (let i = 0; i < 128; i++) {
    const square = new Uint8Array(2 * DEGREE);
    for (const term of terms) square[2 * term] = 1;
    for (let shift = DEGREE - 1; shift >= 0; shift--) {
      if (square[DEGREE + shift]) for (let k = 0; k < divisor.length; k++) square[divisor[k] + shift] ^= 1;
    }
    terms = termsOf(square);
  }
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
