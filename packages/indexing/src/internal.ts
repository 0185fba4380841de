export { getArray } from './get.js';
export * from './public.js';
export { type GridSlice, parseGridSlice } from './routines/grids.js';
export { takeArray } from './routines/take.js';
export { countTrue, truePositions, truthOf } from './select/masks.js';
export { type Selection, select as selectItems, selectedShape, toItems } from './select/selection.js';
