import { type Drawn, type Int, type NDArray, toInteger } from '@ndlight/buffer/internal';
import { builtin, type DTypeLike, ValueError } from '@ndlight/dtype/internal';
import { WORD } from '../math/words.js';
import { drawIntegers } from '../sampling/integers.js';
import type { Parameter, Size } from '../sampling/parameters.js';
import { sampler } from '../sampling/sampler.js';

/**
 * Uniform integers from `low` up to `high`, which is included only with `endpoint`; or from 0 up to `low`.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).integers(1, 7, 5); // => array([6, 4, 4, 2, 2])
 * np.random.default_rng(0).integers(10, { dtype: 'int32' }); // => 8
 * ```
 */
export const integers = sampler(
  'integers',
  ['low', '=', 'high', 'size', 'dtype', 'endpoint'],
  (
    source,
    low: Parameter,
    high?: Parameter | null,
    size?: Size,
    dtype?: DTypeLike,
    endpoint: boolean = false,
  ): Drawn<'int64'> => drawIntegers(source, low, high, size, dtype, endpoint),
);

/** Random bytes, which are not fit for cryptography. */
export const bytes = sampler('bytes', ['length'], (source, length: Int): Uint8Array<ArrayBuffer> => {
  const count = toInteger(length, 'length');
  if (count < 0) throw new ValueError(`length must be non-negative, not ${count}`);
  // NumPy draws a word even for no bytes.
  const words = drawIntegers(source, WORD, null, Math.ceil(count / 4) || 1, builtin.uint32, false) as NDArray;
  return new Uint8Array(words.tobytes().buffer.slice(0, count));
});
