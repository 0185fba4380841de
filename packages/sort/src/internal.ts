export { toVector } from './arguments.js';
export * from './index.js';
export { sortLanes } from './order/lanes.js';
export { partitionInPlace } from './partition.js';
export { newPositions, wordsOf } from './positions.js';
export { insertionPoints } from './searchsorted.js';
export { sortInPlace } from './sort.js';
