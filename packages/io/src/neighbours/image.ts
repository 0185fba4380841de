import {
  type ArrayInput,
  contiguous,
  define,
  elementsOf,
  formatShape,
  NDArray,
  toArray,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';

/** The members of the DOM's `ImageData` that hold the picture. */
export interface Pixels {
  readonly data: Uint8ClampedArray | Uint8Array;
  readonly width: number;
  readonly height: number;
}

const OPAQUE = 255;
/** By the number of channels, which of them give red, green, blue and, if there is one, alpha. */
const CHANNEL_MAPS: Record<number, number[]> = { 1: [0, 0, 0], 2: [0, 0, 0, 1], 3: [0, 1, 2], 4: [0, 1, 2, 3] };

/** A `uint8` view of an `ImageData`'s pixels, of shape `[height, width, 4]`. Writing to it changes the image. */
export function from_imagedata({ data, width, height }: Pixels): NDArray<'uint8'> {
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1) throw new TypeError('the pixels must be 8-bit');
  if (data.length !== width * height * 4) {
    throw new ValueError(`an RGBA image of ${width} by ${height} has ${width * height * 4} bytes, not ${data.length}`);
  }
  return new NDArray([height, width, 4], { dtype: 'uint8', buffer: data });
}

/**
 * Copies a picture of shape `[height, width]`, or `[height, width, channels]` (grey, grey and alpha, RGB or RGBA), to an
 * `ImageData`; where that class is missing, to an object with its `data`, `width` and `height`. Values of any real
 * dtype are rounded and clamped to 0–255, NaN is 0, and `true` is 255.
 *
 * @example
 * ```ts
 * [...np.to_imagedata([[0, 300]]).data]; // => [ 0, 0, 0, 255, 255, 255, 255, 255 ]
 * ```
 */
export const to_imagedata = define('to_imagedata', ['a'], (a: ArrayInput): ImageData => {
  const array = toArray(a);
  const { kind } = array.dtype;
  const [height, width, channels = 1] = array.shape;
  const channelMap = CHANNEL_MAPS[channels];
  if (array.ndim < 2 || array.ndim > 3 || !channelMap || array.size === 0) {
    throw new ValueError(
      `an image has shape (height, width) or (height, width, 1 to 4), not ${formatShape(array.shape)}`,
    );
  }
  if (!'biuf'.includes(kind)) throw new TypeError(`an image holds real numbers, not ${array.dtype}`);
  const values = elementsOf(
    contiguous(array, array.itemsize === 1 ? array.dtype : builtin.float64),
  ) as ArrayLike<number>;
  const scale = kind === 'b' ? OPAQUE : 1;
  const data = new Uint8ClampedArray(width * height * 4).fill(OPAQUE);
  for (const [target, source] of channelMap.entries()) {
    for (let to = target, from = source; to < data.length; to += 4, from += channels) data[to] = values[from] * scale;
  }
  return typeof ImageData === 'function' ? new ImageData(data, width, height) : ({ data, width, height } as ImageData);
});
