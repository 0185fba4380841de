export { clip } from './clip.js';
export { allclose, array_equal, array_equiv, isclose } from './closeness.js';
export { angle, iscomplex, iscomplexobj, isreal, isrealobj, real_if_close } from './complex.js';
export { e, euler_gamma, inf, nan, pi } from './constants.js';
export { emath } from './emath-namespace.js';
export { isneginf, isposinf } from './infinities.js';
export { fix, round, round as around } from './round.js';
