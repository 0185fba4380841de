import '@ndlight/buffer';

export { apply_along_axis, apply_over_axes } from './apply.js';
export * as array_utils from './array-utils.js';
export { atleast_1d, atleast_2d, atleast_3d } from './at-least.js';
export { diagonal, matrix_transpose, rollaxis } from './axes.js';
export { type BitOrder, packbits, unpackbits } from './bits.js';
export { type Broadcast, broadcast } from './broadcast.js';
export { deleteEntries as delete, insert, type Positions } from './edit.js';
export { flip, fliplr, flipud, rot90 } from './flip.js';
export { block } from './join/block.js';
export { append, column_stack, dstack, hstack, stack, vstack, vstack as row_stack } from './join/stack.js';
export { repeat } from './repeat.js';
export { roll } from './roll.js';
export { array_split, dsplit, hsplit, split, unstack, vsplit } from './split.js';
export * as stride_tricks from './stride-tricks.js';
export { resize, tile } from './tile.js';
export { trim_zeros } from './trim.js';
