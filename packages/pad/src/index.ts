export { type PadFunction, type PadMode, type PadWidth, pad } from './pad.js';
