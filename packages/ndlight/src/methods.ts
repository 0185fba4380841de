import {
  type ArrayInput,
  define,
  installMethods,
  installOwnMethods,
  letFieldsShadow,
  NDArray,
} from '@ndlight/buffer/internal';
import { byteswap } from '@ndlight/byteorder';
import { choose, compress, flat, nonzero, put, take } from '@ndlight/indexing';
import { getIndexed, setIndexed } from '@ndlight/indexing/internal';
import { serialize, tofile } from '@ndlight/io';
import { dot, matmul } from '@ndlight/products';
import { diagonal, repeat } from '@ndlight/shape';
import { argpartition, argsort, partitionInPlace, searchsorted, sortInPlace } from '@ndlight/sort/internal';
import * as ufunc from '@ndlight/ufunc';

type Target = CallableFunction;

/** For methods whose parameters are not those of their function: the same call under other names or in another order. */
function adapt(name: string, parameters: readonly string[], body: (...args: never[]) => unknown): Target {
  return define(name, ['self', ...parameters], body);
}

/** Unlike the ufunc, this leaves a real array as it is, so booleans stay booleans. */
const conjugate = adapt('conjugate', ['=', 'out'], (a: NDArray, out: NDArray | null = null) =>
  'biuf'.includes(a.dtype.kind) && !out ? a : ufunc.conjugate(a, { out }),
);

/** NumPy's own methods, each a function of the array and the method's arguments. */
const METHODS: Record<string, Target> = {
  all: ufunc.all,
  any: ufunc.any,
  argmax: ufunc.argmax,
  argmin: ufunc.argmin,
  argpartition,
  argsort,
  byteswap,
  choose,
  clip: adapt(
    'clip',
    ['=', 'min', 'max', 'out', '*', 'where', 'casting', 'order', 'dtype'],
    (a: NDArray, ...[min, max, out, where, casting, order, dtype]: undefined[]) =>
      ufunc.clip(a, { min, max, out, where, casting, order, dtype }),
  ),
  compress: adapt(
    'compress',
    ['condition', '=', 'axis', 'out'],
    (a: NDArray, condition: ArrayInput, ...[axis, out]: undefined[]) => compress(condition, a, { axis, out }),
  ),
  conj: conjugate,
  conjugate,
  cumprod: ufunc.cumprod,
  cumsum: ufunc.cumsum,
  diagonal,
  dot,
  max: ufunc.max,
  mean: ufunc.mean,
  min: ufunc.min,
  nonzero,
  partition: partitionInPlace,
  prod: ufunc.prod,
  put: adapt('put', ['indices', 'values', '=', 'mode'], (a: NDArray, ind: ArrayInput, v: unknown, mode: undefined) =>
    put(a, { ind, v, mode }),
  ),
  repeat,
  round: ufunc.round,
  searchsorted,
  sort: sortInPlace,
  std: ufunc.std,
  sum: ufunc.sum,
  take,
  tofile,
  trace: ufunc.trace,
  var: ufunc.var,
};

/** What stands for Python's operators. NumPy's arrays lack these names, so a field may take one. */
const OPERATORS: Record<string, Target> = {
  add: ufunc.add,
  bitwise_and: ufunc.bitwise_and,
  bitwise_or: ufunc.bitwise_or,
  bitwise_xor: ufunc.bitwise_xor,
  divide: ufunc.divide,
  equal: ufunc.equal,
  floor_divide: ufunc.floor_divide,
  greater: ufunc.greater,
  greater_equal: ufunc.greater_equal,
  invert: ufunc.invert,
  less: ufunc.less,
  less_equal: ufunc.less_equal,
  matmul,
  multiply: ufunc.multiply,
  negative: ufunc.negative,
  not_equal: ufunc.not_equal,
  power: ufunc.power,
  remainder: ufunc.remainder,
  subtract: ufunc.subtract,
};

installMethods({
  ...METHODS,
  ...OPERATORS,
  toJSON: (array: NDArray) => serialize(array),
});
// Written out, since loops over elements call nothing else, and the engine can inline only a method that is not shared.
installOwnMethods({
  get(this: NDArray, ...index: unknown[]): unknown {
    return getIndexed(this, index);
  },
  set(this: NDArray, ...indexThenValue: unknown[]): void {
    setIndexed(this, indexThenValue);
  },
});
letFieldsShadow(Object.keys(OPERATORS));
Object.defineProperty(NDArray.prototype, 'flat', {
  configurable: true,
  get(this: NDArray) {
    return flat(this);
  },
  set(this: NDArray, values: unknown) {
    flat(this).set('...', values);
  },
});
