import * as numpyTs from 'numpy-ts';

// The suites are written in ndlight's spelling, which this translates to that of numpy-ts.
const { NDArray } = numpyTs;
const { prototype } = NDArray;
/** Some functions return this base class, which has no methods. */
const BareArray = Object.getPrototypeOf(NDArray);
const REDUCTIONS = ['sum', 'mean', 'min', 'max', 'argmin', 'argmax', 'any', 'cumsum'];
const DTYPES = {
  f2: 'float16',
  f4: 'float32',
  f8: 'float64',
  i2: 'int16',
  i4: 'int32',
  i8: 'int64',
  u1: 'uint8',
  u2: 'uint16',
};

const isOptions = (value) => value?.constructor === Object;
const dtypeName = (value) => DTYPES[value] ?? value;
const isElement = (array, index) => index.length === array.ndim && index.every(Number.isInteger);

function replaceMethod(name, translate) {
  const original = prototype[name];
  prototype[name] = function (...args) {
    return translate(this, args, (...given) => original.apply(this, given));
  };
}

function view(array, index) {
  const parts = index.flatMap((part) => (typeof part === 'string' ? part.split(',').map((text) => text.trim()) : part));
  const sliced = array.slice(...parts.filter((part) => part !== null).map(String));
  const kept = parts.filter((part) => typeof part !== 'number');
  return kept.reduce((result, part, axis) => (part === null ? result.expand_dims(axis) : result), sliced);
}

replaceMethod('get', (array, index, get) => {
  const [first] = index;
  if (Array.isArray(first)) return get(first);
  if (first instanceof NDArray && index.length > 1)
    return numpyTs.vindex(array, ...index.map((part) => part.astype('int32')));
  if (first instanceof NDArray) return first.dtype === 'bool' ? array.bindex(first) : array.iindex(first);
  return isElement(array, index) ? get(index) : view(array, index);
});
replaceMethod('set', (array, args, set) => {
  const [index, value] = [args.slice(0, -1), args.at(-1)];
  if (Array.isArray(index[0])) return set(index[0], value);
  if (index[0] instanceof NDArray)
    return numpyTs.place(array, index[0], numpyTs.asarray(typeof value === 'number' ? [value] : value));
  return isElement(array, index) ? set(index, value) : numpyTs.copyto(view(array, index), value);
});
replaceMethod('astype', (_, [dtype, ...rest], astype) => astype(dtypeName(dtype), ...rest));
replaceMethod('transpose', (_, args, transpose) => (args.length > 1 ? transpose(args) : transpose(...args)));
for (const name of [...REDUCTIONS, 'std', 'var']) {
  const ddof = REDUCTIONS.includes(name) ? [] : [0];
  replaceMethod(name, (_, args, reduce) =>
    isOptions(args[0]) ? reduce(args[0].axis, ...ddof, args[0].keepdims) : reduce(...args),
  );
}

/** What arithmetic has made since the last release, which numpy-ts would otherwise never free. */
const temporaries = [];

function temporary(array) {
  temporaries.push(array);
  return array;
}

for (const name of ['add', 'subtract', 'multiply', 'divide'])
  replaceMethod(name, (_, args, compute) => temporary(compute(...args)));

const originals = { ...numpyTs };
const api = { ...numpyTs, exp: (array) => temporary(numpyTs.exp(array)) };
for (const name of ['nanmean', 'nanmax', 'nanstd', 'nanmedian', 'sort', 'cumsum'])
  api[name] = (array, options) => originals[name](array, options?.axis);
for (const name of ['zeros', 'ones']) api[name] = (shape, dtype) => originals[name]([shape].flat(), dtypeName(dtype));
for (const name of ['add', 'subtract', 'divide']) {
  // It has no `out`, and takes a number only on the right.
  api[name] = (a, b, options) => {
    const result = originals[name](typeof a === 'number' ? numpyTs.array([a], b.dtype) : a, b);
    if (!options) return result;
    numpyTs.copyto(options.out, result);
    result.dispose();
    return options.out;
  };
}
api.unique = (array, { return_inverse = false, return_counts = false }) =>
  Object.values(numpyTs.unique(array, false, return_inverse, return_counts)).filter(Boolean);
api.where = (condition, ...choices) => {
  const { dtype } = choices.find((choice) => choice instanceof NDArray);
  return numpyTs.where(
    condition,
    ...choices.map((choice) => (choice instanceof NDArray ? choice : numpyTs.array([choice], dtype))),
  );
};

export default (np) => {
  function adopt(value) {
    if (value instanceof np.random.Generator) return numpyTs.random.default_rng(2024);
    if (!(value instanceof np.NDArray)) return value;
    const { kind, name } = value.dtype;
    if (!'biufc'.includes(kind)) throw new TypeError(`numpy-ts has no ${name}`);
    const array = numpyTs.zeros([...value.shape], name);
    new Uint8Array(array.data.buffer, array.data.byteOffset, value.nbytes).set(value.tobytes());
    return array;
  }
  function toNdlight(value) {
    if (Array.isArray(value)) return value.map(toNdlight);
    if (!(value instanceof BareArray)) return value;
    const { data, dtype, shape } = value.copy();
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice();
    // Without `Float16Array` it keeps halves as singles.
    const stored = dtype === 'float16' && data.BYTES_PER_ELEMENT === 4 ? 'float32' : dtype;
    return np
      .frombuffer(bytes, stored)
      .astype(dtype)
      .reshape([...shape]);
  }
  function release(value, inputs) {
    for (const array of new Set([...temporaries.splice(0), ...(Array.isArray(value) ? value : [value])]))
      if (array instanceof BareArray && !array.base && !inputs.includes(array)) array.dispose();
  }
  return { api, adopt, toNdlight, release, prepare: (work) => work };
};
