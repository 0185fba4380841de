export { getArray, getIndexed } from './get.js';
export * from './index.js';
export { parseGridSlice } from './routines/grids.js';
export { takeArray } from './routines/take.js';
export { countTrue } from './select/masks.js';
export { select as selectItems, selectedShape, toItems } from './select/selection.js';
export { setIndexed } from './set.js';
