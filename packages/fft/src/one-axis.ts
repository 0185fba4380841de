import { type ArrayInput, type Defined, define, type Int, type NDArray, toArray } from '@ndlight/buffer/internal';
import type { Sign } from './kernels/kernels.js';
import type { Kind } from './plan.js';
import { type Norm, type Result, transform } from './transform.js';

const PARAMETERS = ['a', '=', 'n', 'axis', 'norm', 'out'] as const;

type AlongAxis<K extends Kind> = Defined<
  typeof PARAMETERS,
  [a: ArrayInput, n?: Int | null, axis?: Int, norm?: Norm, out?: NDArray | null],
  Result<K>
>;

function alongAxis<K extends Kind>(name: string, kind: K, sign: Sign): AlongAxis<K> {
  return define(name, PARAMETERS, (a: ArrayInput, n?: Int | null, axis: Int = -1, norm?: Norm, out?: NDArray | null) =>
    transform(toArray(a), [[axis, n]], kind, sign, norm, out),
  ) as AlongAxis<K>;
}

/**
 * The discrete Fourier transform along an axis, which is first cut or padded with zeros to `n` points. The zero
 * frequency comes first, then the positive ones, then the negative ones, as {@link fftfreq} lists them.
 *
 * @example
 * ```ts
 * np.fft.fft([1, 2, 3, 4]); // => array([10.+0.j, -2.+2.j, -2.+0.j, -2.-2.j])
 * ```
 */
export const fft = alongAxis('fft', 'complex', -1);

/**
 * The inverse of {@link fft}.
 *
 * @example
 * ```ts
 * np.fft.ifft([4, 0, 0, 0]); // => array([1.+0.j, 1.+0.j, 1.+0.j, 1.+0.j])
 * ```
 */
export const ifft = alongAxis('ifft', 'complex', 1);

/**
 * The transform of a real signal, in about half the time: only its `floor(n / 2) + 1` non-negative frequencies.
 *
 * @example
 * ```ts
 * np.fft.rfft([1, 2, 3, 4]); // => array([10.+0.j, -2.+2.j, -2.+0.j])
 * ```
 */
export const rfft = alongAxis('rfft', 'spectrum', -1);

/**
 * The inverse of {@link rfft}: a real signal of `n` points. Give `n` if it is odd, since the default is even.
 *
 * @example
 * ```ts
 * np.fft.irfft(np.fft.rfft([1, 2, 3]), 3); // => array([1., 2., 3.])
 * ```
 */
export const irfft = alongAxis('irfft', 'signal', 1);

/** The real spectrum, of `n` points, of a signal with Hermitian symmetry, given its first half. */
export const hfft = alongAxis('hfft', 'signal', -1);

/** The inverse of {@link hfft}. */
export const ihfft = alongAxis('ihfft', 'spectrum', 1);
