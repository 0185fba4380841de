export { byteswap } from './byteswap.js';
export { newbyteorder, to_byteorder, to_native } from './order.js';
