import type { Loop } from '../../row.js';

// The loops on booleans, which the logical, bitwise, arithmetic and ordering ufuncs share.

export const conjunction: Loop = { scalar: (a: boolean, b: boolean) => a && b, vector: ([a, b]) => [a.and(b)] };
export const disjunction: Loop = { scalar: (a: boolean, b: boolean) => a || b, vector: ([a, b]) => [a.or(b)] };
export const difference: Loop = { scalar: (a: boolean, b: boolean) => a !== b, vector: ([a, b]) => [a.xor(b)] };
export const negation: Loop = { scalar: (x: boolean) => !x, vector: ([x]) => [x.not()] };
