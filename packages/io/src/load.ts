import { define, type NDArray } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { MAX_INFLATED_SIZE } from './bytes/deflate.js';
import { type Source, withReader } from './bytes/source.js';
import { toLimit } from './counts.js';
import { readNpy } from './npy/codec.js';
import { MAX_HEADER_SIZE } from './npy/header.js';
import { isZip } from './npz/directory.js';
import { readNpz } from './npz/read.js';

/** The arrays of an `.npz` archive, by name. Each is decoded when it is first read, and throws then if it cannot be. */
export type Archive = Record<string, NDArray>;

/** The keywords of {@link load}. */
export interface LoadOptions {
  /** Files are never mapped: `load_chunks` reads one that is larger than memory. */
  mmap_mode?: null;
  /** Has no effect on files without pickles. Pickled object arrays are refused either way. */
  allow_pickle?: boolean;
  /** The longest header to parse, in bytes: 4 MiB by default. */
  max_header_size?: number;
  /** How many bytes the compressed members that are read from an archive may inflate to, in all: 1 GiB by default. */
  max_inflated_size?: number;
}

/** The signatures of {@link load}. What bytes hold is known only at run time: say `load<Archive>(bytes)`. */
export interface Load {
  (file: `${string}.npz`, options?: LoadOptions): Archive;
  <Content extends NDArray | Archive = NDArray>(file: Source, options?: LoadOptions): NoInfer<Content>;
}

/**
 * Reads a `.npy` file as an array, or an `.npz` archive as an object of arrays, from bytes or a path. Arrays are views
 * of uncompressed bytes, not copies. A cut, corrupt or pickled file is a `ValueError`; in an archive, only when
 * the member at fault is read.
 *
 * @example
 * ```ts
 * const bytes = np.save(null, np.arange(3));
 * np.load(bytes); // => array([0, 1, 2])
 * ```
 */
export const load = define(
  'load',
  ['file', '=', 'mmap_mode', 'allow_pickle', '*', 'max_header_size', 'max_inflated_size'],
  (
    file: Source,
    mmapMode: unknown = null,
    _allowPickle = false,
    maxHeaderSize: number = MAX_HEADER_SIZE,
    maxInflatedSize: number = MAX_INFLATED_SIZE,
  ): NDArray | Archive => {
    if (mmapMode !== null) throw new ValueError('files cannot be memory-mapped: use load_chunks in place of mmap_mode');
    const headerLimit = toLimit(maxHeaderSize, 'max_header_size');
    const inflatedLimit = toLimit(maxInflatedSize, 'max_inflated_size');
    return withReader(file, (reader) =>
      isZip(reader.bytes(0, Math.min(2, reader.size)))
        ? readNpz(reader, headerLimit, inflatedLimit)
        : readNpy(reader, headerLimit),
    );
  },
) as Load;
