import {
  type ArrayInput,
  allocate,
  castTo,
  define,
  type NDArray,
  type Typed,
  toArray,
  toChoice,
} from '@ndlight/buffer/internal';
import { builtin, canCast, promoteTypes, ValueError } from '@ndlight/dtype/internal';
import { getArray } from '@ndlight/indexing/internal';
import { add, conjugate, subtract } from '@ndlight/ufunc';
import { unmet } from './errors.js';
import { slideNumbers, slideUfuncs, type Window } from './sliding-dot.js';

const MODES = ['valid', 'same', 'full'] as const;

/** Which overlaps to keep: the complete ones, as many as the longer input has elements, or all. */
export type OverlapMode = (typeof MODES)[number];

function windowOf(mode: OverlapMode, length: number, taps: number): Window {
  if (typeof mode !== 'string' && typeof mode !== 'number')
    throw new TypeError(`mode must be a string, not ${String(mode)}`);
  // NumPy also takes a mode by its number.
  const name = toChoice(typeof mode === 'number' ? (MODES[mode] ?? mode) : mode, MODES, 'mode');
  if (name === 'valid') return { shift: 0, count: length - taps + 1 };
  return name === 'same'
    ? { shift: -Math.floor(taps / 2), count: length }
    : { shift: 1 - taps, count: length + taps - 1 };
}

/** Slides `taps` along `signal`, which is no shorter. Narrow dtypes are summed in 64 bits. */
function slide(signal: NDArray, taps: NDArray, mode: OverlapMode): NDArray {
  const window = windowOf(mode, signal.size, taps.size);
  const dtype = promoteTypes(signal.dtype, taps.dtype);
  if (!canCast(dtype, builtin.complex128, 'safe')) return slideUfuncs(signal, taps, window, dtype);
  const wide = 'biu'.includes(dtype.kind) ? builtin.int64 : builtin.float64;
  const sums = (a: NDArray, b: NDArray): NDArray => slideNumbers(a, b, window, wide);
  if (dtype.kind !== 'c') return castTo(sums(signal, taps), dtype);
  const result = allocate([window.count], dtype);
  subtract.array(sums(signal.real, taps.real), sums(signal.imag, taps.imag), { out: result.real });
  add.array(sums(signal.real, taps.imag), sums(signal.imag, taps.real), { out: result.imag });
  return result;
}

function toSequence(input: ArrayInput, what: string): NDArray {
  const a = toArray(input);
  if (a.ndim !== 1) throw new ValueError(unmet(`${what} must be one-dimensional`, a));
  if (a.size === 0) throw new ValueError(`${what} cannot be empty`);
  return a;
}

const reversed = (a: NDArray): NDArray => getArray(a, '::-1');

/**
 * The cross-correlation of two vectors, `c[k] = Σ a[n + k] · conj(v[n])`, by default where they overlap completely.
 *
 * @example
 * ```ts
 * np.correlate([1, 2, 3, 4], [1, -1]); // => array([-1., -1., -1.])
 * ```
 */
export const correlate = define(
  'correlate',
  ['a', 'v', '=', 'mode'],
  (a: ArrayInput, v: ArrayInput, mode: OverlapMode = 'valid'): Typed<'common'> => {
    const [first, given] = [toSequence(a, 'a'), toSequence(v, 'v')];
    const second = given.dtype.kind === 'c' ? conjugate.array(given) : given;
    return first.size >= second.size ? slide(first, second, mode) : reversed(slide(second, first, mode)).copy();
  },
);

/**
 * The convolution of two vectors, `c[k] = Σ a[n] · v[k - n]`, by default wherever they overlap. It is summed directly, so
 * its cost is the product of their lengths.
 *
 * @example
 * ```ts
 * np.convolve([1, 2, 3], [1, 1]); // => array([1., 3., 5., 3.])
 * np.convolve([1, 2, 3], [0.5, 0.5], 'valid'); // => array([1.5, 2.5])
 * ```
 */
export const convolve = define(
  'convolve',
  ['a', 'v', '=', 'mode'],
  (a: ArrayInput, v: ArrayInput, mode: OverlapMode = 'full'): Typed<'common'> => {
    const [first, second] = [toArray(a), toArray(v)].map((given, i) =>
      toSequence(given.ndim ? given : given.ravel(), 'av'[i]),
    );
    return first.size >= second.size ? slide(first, reversed(second), mode) : slide(second, reversed(first), mode);
  },
);
