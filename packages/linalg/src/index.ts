import '@ndlight/buffer';

export { einsum, einsum_path } from './einsum/einsum.js';
/** Decompositions, solvers and norms, on single matrices or on stacks of them in the last two axes. */
export * as linalg from './namespace.js';
export { cross } from './products/cross.js';
export { dot, inner, tensordot, vdot } from './products/dot.js';
export { matmul, matvec, vecdot, vecmat } from './products/matmul.js';
export { kron, outer } from './products/outer.js';
export type { LstsqResult, QRResult, SVDResult } from './typing.js';
