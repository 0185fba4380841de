import { type DType, type DTypeLike, setScalarConstructor, toDType, ValueError } from '@ndlight/dtype/internal';
import { construct } from './array/construct.js';
import { Flags, setflags } from './array/flags.js';
import { become, gatherIntegers, resize, setShape } from './array/in-place.js';
import { installMethods, installProperty } from './array/install.js';
import type { OrderOption } from './array/member-types.js';
import { addressOf, CONSTRUCT, NDArray, recarray, redescribe } from './array/ndarray.js';
import { ASSIGN, asRecarray } from './array/records.js';
import { copyOf } from './cast/copy.js';
import { astype } from './cast/functions.js';
import { copy } from './create/array.js';
import { typedScalar } from './create/typed-scalar.js';
import { definePositional } from './define.js';
import { DISPOSE } from './host.js';
import { retire } from './memory/lifetime.js';
import { noStorage } from './memory/storage.js';
import { inspectArray, strText } from './print/array-text.js';
import type { ArrayInput, Ints } from './typing/values.js';
import { elementAt } from './values/elements.js';
import { exposeData, item, primitiveOf, tobytes, toDate, toLists, toNumbers, toTypedArray } from './values/export.js';
import { assign, fill } from './values/to-array.js';
import { squeeze, swapaxes, transpose } from './views/axes.js';
import { complexPart } from './views/fields.js';
import { getfield, view } from './views/reinterpret.js';
import { flatten, ravel, reshape } from './views/reshape.js';
import { reverseAxes, viewOf } from './views/view.js';

// The members of `NDArray`, which need the whole package and so cannot be written in the class. Both entries load this.

/** `target`, also taking its list of integers spread out. */
const spreading =
  (target: CallableFunction) =>
  (array: NDArray, ...args: unknown[]): unknown =>
    target(array, ...gatherIntegers(args));

function copyInOrder(array: NDArray, order?: OrderOption | null): NDArray {
  if (order == null) return copyOf(array, 'C');
  return copy(array, typeof order === 'object' ? { order: 'C', ...order, subok: true } : { order, subok: true });
}

function* iterate(array: NDArray): Generator<unknown, void> {
  if (array.ndim === 0) throw new TypeError('iteration over a 0-d array');
  const [shape, strides] = [array.$shape.slice(1), array.$strides.slice(1)];
  const whole = viewOf(array, array.$shape, array.$strides);
  for (let i = 0; i < whole.$shape[0]; i++) {
    const shift = i * whole.$strides[0];
    yield shape.length ? viewOf(whole, shape, strides, shift) : elementAt(whole, addressOf(whole) + shift);
  }
}

function toPrimitive(array: NDArray, hint: string): unknown {
  if (hint === 'string') return array.toString();
  const value = array.valueOf();
  return hint === 'number' && typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function dispose(array: NDArray): void {
  if (array.base !== null) redescribe(array, array.$form, noStorage());
  else if (!array.$storage.isAliased) retire(array.$storage);
}

function constructAs(made: NDArray, args: unknown[]): NDArray {
  const array = construct(args);
  if (!(made instanceof recarray)) return array;
  Object.setPrototypeOf(made, Object.getPrototypeOf(asRecarray(array)));
  return array;
}

installMethods({
  reshape: spreading(reshape),
  transpose: spreading(transpose),
  resize: spreading(resize),
  swapaxes,
  squeeze,
  ravel,
  flatten,
  copy: definePositional('copy', copyInOrder),
  astype,
  view,
  getfield,
  setfield: (array: NDArray, value: ArrayInput, dtype: DTypeLike, offset?: number) =>
    assign(array.getfield(dtype, offset), value),
  fill,
  setflags,
  item: (array: NDArray, ...index: unknown[]) => item(array, index),
  tolist: toLists,
  tobytes,
  toTypedArray,
  toNumbers,
  toDate,
  valueOf: primitiveOf,
  toString: strText,
  toJSON: () => {
    throw new TypeError('to write an array as JSON, use tolist(), or serialize() from @ndlight/io');
  },
  [Symbol.toPrimitive]: toPrimitive,
  [Symbol.iterator]: iterate,
  [Symbol.for('nodejs.util.inspect.custom')]: (array: NDArray) => inspectArray(array),
  [DISPOSE]: dispose,
  [CONSTRUCT]: constructAs,
  [ASSIGN]: assign,
});

// Written out, since a getter that all properties shared could not be inlined, and these two are read everywhere.
Object.defineProperties(NDArray.prototype, {
  dtype: {
    configurable: true,
    get(this: NDArray): DType {
      return this.$dtype;
    },
    set(this: NDArray, dtype: DTypeLike): void {
      become(this, view(this, toDType(dtype)));
    },
  },
  shape: {
    configurable: true,
    get(this: NDArray): number[] {
      return this.$shape.slice();
    },
    set(this: NDArray, shape: Ints): void {
      setShape(this, shape);
    },
  },
});

installProperty('data', exposeData);
installProperty('flags', (array) => new Flags(array));
installProperty('T', reverseAxes);
installProperty('mT', (array) => {
  if (array.ndim < 2) throw new ValueError(`matrix transpose needs at least 2 dimensions, not ${array.ndim}`);
  return array.swapaxes(-1, -2);
});
installProperty(
  'real',
  (array) => complexPart(array, 'real'),
  (array, value) => assign(complexPart(array, 'real'), value),
);
installProperty(
  'imag',
  definePositional('imag', (array: NDArray) => complexPart(array, 'imag')),
  (array, value) => {
    if (array.dtype.kind !== 'c') throw new TypeError(`an array of ${array.dtype} has no imaginary part to set`);
    assign(complexPart(array, 'imag'), value);
  },
);

setScalarConstructor(typedScalar);
