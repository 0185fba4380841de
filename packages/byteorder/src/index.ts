export { byteswap } from './byteswap.js';
export { little_endian, newbyteorder, to_byteorder, to_native } from './order.js';
