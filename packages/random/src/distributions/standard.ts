// The distributions that `Generator` draws in either precision, and into an array of the caller's.
import {
  allocate,
  type Drawn,
  describe,
  elementsOf,
  formatShape,
  isAligned,
  isContiguous,
  NDArray,
  type Scalar,
  sameShape,
  toChoice,
  toResult,
  toShape,
} from '@ndlight/buffer/internal';
import { builtin, type DType, type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import { draw, drawInto, type Fill, type Operands, shapesOf, UNSCALED, type Variate } from '../sampling/draw.js';
import { NON_NEGATIVE, type Parameter, resultShape, type Size, toOperand } from '../sampling/parameters.js';
import { sampler } from '../sampling/sampler.js';
import * as doubles from '../variates/continuous.js';
import { standardGamma } from '../variates/gamma.js';
import * as singles from '../variates/single.js';
import type { Source } from '../variates/source.js';

type Out = NDArray | null;

/** A distribution in both precisions. */
interface Precisions {
  readonly single: Variate;
  readonly double: Variate;
  readonly fill?: Fill;
  readonly fillSingle?: Fill<Float32Array>;
}

function checkOut(out: unknown, dtype: DType, size: Size | undefined, fortranServes: boolean): NDArray {
  if (!(out instanceof NDArray)) throw new TypeError(`out must be an array, not ${describe(out)}`);
  if (!(out.$writable && isAligned(out) && (isContiguous(out) || (fortranServes && isContiguous(out, 'F'))))) {
    throw new ValueError(`out must be writable, aligned and ${fortranServes ? '' : 'C-'}contiguous`);
  }
  if (!out.dtype.native.equals(dtype)) throw new TypeError(`out must have dtype ${dtype}, not ${out.dtype}`);
  if (!out.dtype.equals(dtype)) throw new ValueError(`out must be in native byte order, not ${out.dtype}`);
  if (size != null && !sameShape(toShape(size), out.$shape)) {
    throw new ValueError(`size ${formatShape(toShape(size))} must match the shape of out, ${formatShape(out.$shape)}`);
  }
  return out;
}

function drawStandard(
  source: Source,
  { single, double, fill, fillSingle }: Precisions,
  operands: Operands,
  size: Size | undefined,
  spec: DTypeLike | null | undefined,
  out: Out | undefined,
): NDArray | Scalar {
  if (spec == null && out == null) return draw(source, size, double, operands, fill);
  const dtype = toDType(spec ?? builtin.float64);
  const isSingle = dtype.equals(builtin.float32);
  if (!isSingle && !dtype.equals(builtin.float64))
    throw new TypeError(`dtype must be float32 or float64, not ${dtype}`);
  const shapes = shapesOf(operands);
  const target = out == null ? null : checkOut(out, dtype, size, shapes.flat().length === 0);
  const shape = resultShape(target ? target.$shape : size, shapes);
  const result = target ?? allocate(shape, dtype);
  if (isSingle) drawInto(source, elementsOf<Float32Array>(result), shape, single, operands, fillSingle);
  else drawInto(source, elementsOf<Float64Array>(result), shape, double, operands, fill);
  return target || size != null ? result : toResult(result);
}

const UNIFORM: Precisions = {
  single: singles.uniform,
  fillSingle: singles.fillUniform,
  double: doubles.uniform,
  fill: doubles.fillUniform,
};
const NORMAL: Precisions = { single: singles.normal, double: doubles.normal, fill: doubles.fillNormal };
const EXPONENTIAL: Precisions = {
  single: singles.exponential,
  double: doubles.exponential,
  fill: doubles.fillExponential,
};
const INVERTED_EXPONENTIAL: Precisions = { single: singles.invertedExponential, double: doubles.invertedExponential };
const GAMMA: Precisions = { single: singles.gamma, double: standardGamma };

/**
 * Uniform variates from 0 up to, but not including, 1.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).random(); // => 0.6369616873214543
 * np.random.default_rng(0).random(2, np.float32); // => array([0.8506242 , 0.63696164], dtype=float32)
 * ```
 */
export const random = sampler(
  'random',
  ['=', 'size', 'dtype', 'out'],
  (source, size?: Size, dtype?: DTypeLike, out?: Out): Drawn<'float64'> =>
    drawStandard(source, UNIFORM, UNSCALED, size, dtype, out),
);

/**
 * Normal variates with mean 0 and standard deviation 1.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).standard_normal([1, 2]); // => array([[ 0.12573022, -0.13210486]])
 * ```
 */
export const standard_normal = sampler(
  'standard_normal',
  ['=', 'size', 'dtype', 'out'],
  (source, size?: Size, dtype?: DTypeLike, out?: Out): Drawn<'float64'> =>
    drawStandard(source, NORMAL, UNSCALED, size, dtype, out),
);

/** Exponential variates with mean 1, by the ziggurat method or by inverting the distribution function. */
export const standard_exponential = sampler(
  'standard_exponential',
  ['=', 'size', 'dtype', 'method', 'out'],
  (source, size?: Size, dtype?: DTypeLike, method: 'zig' | 'inv' = 'zig', out?: Out): Drawn<'float64'> => {
    const inverts = toChoice(method, ['zig', 'inv'], 'method') === 'inv';
    return drawStandard(source, inverts ? INVERTED_EXPONENTIAL : EXPONENTIAL, UNSCALED, size, dtype, out);
  },
);

/** Gamma variates of scale 1. */
export const standard_gamma = sampler(
  'standard_gamma',
  ['shape', '=', 'size', 'dtype', 'out'],
  (source, shape: Parameter, size?: Size, dtype?: DTypeLike, out?: Out): Drawn<'float64'> =>
    drawStandard(source, GAMMA, [toOperand(shape, 'shape', NON_NEGATIVE)], size, dtype, out),
);
