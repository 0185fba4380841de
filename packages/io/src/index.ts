import '@ndlight/buffer';

export type { Bytes } from './bytes/bytes.js';
export type { Destination, Written } from './bytes/destination.js';
export type { Path } from './bytes/files.js';
export type { Source } from './bytes/source.js';
export type { ChunkSource } from './chunks/input.js';
export { type ChunkOptions, load_chunks, type Progress } from './chunks/load-chunks.js';
export { type Archive, type LoadOptions, load } from './load.js';
export { from_imagedata, type Pixels, to_imagedata } from './neighbours/image.js';
export { deserialize, type Serialized, serialize } from './neighbours/serialize.js';
export { from_strided, type Strided, type StridedInput, to_strided } from './neighbours/strided.js';
export { fromfile, fromstring, tofile } from './raw.js';
export { save, savez, savez_compressed } from './save.js';
export type { TextSource } from './text/decode.js';
export { fromregex } from './text/fromregex.js';
export { type GenfromtxtOptions, genfromtxt } from './text/genfromtxt.js';
export { type LoadtxtOptions, loadtxt } from './text/loadtxt.js';
export { type SavetxtOptions, savetxt } from './text/savetxt.js';
