export { convolve, correlate, type OverlapMode } from './correlate.js';
export { cross } from './cross.js';
export { dot, inner, tensordot, vdot } from './dot.js';
export { einsum, einsum_path } from './einsum/einsum.js';
export { matmul, matvec, vecdot, vecmat } from './matmul.js';
export { kron, outer } from './outer.js';
