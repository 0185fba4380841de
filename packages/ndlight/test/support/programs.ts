import fc from 'fast-check';

// Random programs over a few variables. Each instruction gets the library, three of the variables and a number.

const DTYPES = ['f8', 'f4', 'i4', 'i8', 'u1', 'i2', 'bool', 'c16', 'f2', 'u8', 'c8', '>f8'];
const BINARY = [
  'add',
  'subtract',
  'multiply',
  'divide',
  'maximum',
  'less',
  'power',
  'floor_divide',
  'logical_and',
  'hypot',
];
const UNARY = ['negative', 'sqrt', 'exp', 'log', 'absolute', 'isnan', 'square', 'floor', 'invert'];
const SCALARS = [2, 0, -1, 0.5, 1e300, 3n, true];
const SLICES = ['::-1', ':, ::-1', '0', ':, :1', '...', '::-1, ::-1'];
const MODES = ['ignore', 'warn', 'raise', 'warn'];

const pick = (list, n) => list[n % list.length];

/** Instructions whose result replaces a variable. */
const STEPS = {
  binary: (np, a, b, _, n) => np[pick(BINARY, n)](a, b),
  scalar: (np, a, _b, _c, n) => np[pick(BINARY, n)](a, pick(SCALARS, n >> 4)),
  unary: (np, a, _b, _c, n) => np[pick(UNARY, n)](a),
  chain: (_, a, b, c) => a.multiply(b).add(c).subtract(a),
  twice: (_, a) => a.add(a),
  where: (np, a, b, c) => np.where(a.greater(b), b, c),
  clip: (np, a, b) => np.clip(a, -2, b),
  cast: (_, a, _b, _c, n) => a.astype(pick(DTYPES, n)),
  view: (_, a, _b, _c, n) => a.get(pick(SLICES, n)),
  fortran: (_, a) => a.T.add(1).T,
  alias: (_, a) => a,
  copy: (_, a) => a.copy(),
  reduce: (np, a, _b, _c, n) =>
    np[pick(['sum', 'max', 'mean', 'any', 'std'], n)](a, { axis: n & 8 ? 0 : -1, keepdims: true }),
  expr: (np, a, b, c) => np.expr`${a} * 2 + ${b} * ${c}`,
  scope: (np, a, b) => np.scope(() => a.add(b.copy()).multiply(b)),
  ignoring: (np, a, b) => np.errstate({ all: 'ignore' }, () => a.divide(b)),
  using(np, a, b, _c, n) {
    const temporary = n & 1 ? a.copy() : np.add(a, b);
    const result = temporary.multiply(b);
    temporary[Symbol.dispose]?.();
    return result;
  },
};

/** Instructions that read or write. What they return is compared too. */
const EFFECTS = {
  item: (_, a) => a.item(0),
  total: (_, a) => a.sum(),
  assign: (_, a, b) => a.set('...', b),
  assignChain: (_, a, b) => a.set('::-1', a.add(b).multiply(2)),
  element: (_, a, _b, _c, n) => a.set(...a.shape.map(() => 0), n % 7),
  masked: (_, a, b) => a.set(a.less(b), 1),
  fancy: (_, a) => a.set([0], 3),
  fill: (_, a, _b, _c, n) => a.fill(n % 5),
  out: (np, a, b, c) => void np.add(b, c, { out: a, casting: 'unsafe' }),
  inPlace: (np, a, b) => void np.add(a, a.multiply(b), { out: a, casting: 'unsafe' }),
  outWhere: (np, a, b) => void np.negative(b, { out: a, where: b.greater(0), casting: 'unsafe' }),
  exprOut: (np, a, b) => void np.expr({ out: a, casting: 'unsafe' })`${a} * ${b} + 1`,
  at: (np, a) => np.add.at(a, [0, 0], 1),
  sort: (_, a) => a.sort(),
  shuffle: (np, a, _b, _c, n) => np.random.default_rng(n).shuffle(a),
  byteswap: (_, a) =>
    void (a.dtype.kind === 'f' || a.dtype.kind === 'c' ? a.byteswap(true).byteswap(true) : a.byteswap(true)),
  data: (_, a) => void a.data.fill(a.data[0]),
  field: (np, a) => {
    a.view([['x', a.dtype]]).view(np.recarray).x = 1;
  },
  resize: (_, a) => {
    for (const change of [1, -1]) a.resize([a.shape[0] + change, ...a.shape.slice(1)]);
  },
  shape: (_, a) => {
    const { shape } = a;
    a.shape = [-1];
    a.shape = shape;
  },
  dtype: (_, a) => {
    if (a.dtype.kind === 'i') a.dtype = `u${a.itemsize}`;
  },
  seterr: (np, _a, _b, _c, n) =>
    void np.seterr({
      divide: pick(MODES, n),
      over: pick(MODES, n >> 2),
      invalid: pick(MODES, n >> 4),
      under: n % 9 ? 'ignore' : 'warn',
    }),
  wait: () => new Promise((done) => setImmediate(done)),
};

const VARIABLES = 5;
const variable = fc.nat(VARIABLES - 1);
const names = (group, weight) => ({ arbitrary: fc.constantFrom(...Object.keys(group)), weight });

export const programs = fc.record({
  dtypes: fc.array(fc.constantFrom('f8', 'f8', ...DTYPES), { minLength: VARIABLES, maxLength: VARIABLES }),
  instructions: fc.array(
    fc.tuple(
      fc.oneof(names(STEPS, 5), names(EFFECTS, 2)),
      variable,
      variable,
      variable,
      variable,
      fc.noBias(fc.nat(1023)),
    ),
    { minLength: 4, maxLength: 40, size: 'max' },
  ),
});

/** All that can be seen of a value. Processors may give a NaN either sign. */
function observe(np, value) {
  if (!(value instanceof np.NDArray)) return String(value);
  const plain = value.astype(value.dtype.native);
  const parts = plain.dtype.kind === 'c' ? [plain.real, plain.imag] : plain.dtype.kind === 'f' ? [plain] : [];
  for (const part of parts) part.set(np.isnan(part), NaN);
  return [`${value.dtype} ${value.shape} ${value.strides}`, Buffer.from(plain.tobytes()).toString('latin1')];
}

/** Runs a program on arrays of this shape, and lists all that a user could see of it. */
export async function trace({ np, warnings }, { dtypes, instructions }, shape) {
  const rng = np.random.default_rng(1);
  const values = dtypes.map((dtype) => rng.integers(-3, 9, shape).astype(dtype).copy());
  const seen = [];
  warnings.clear();
  for (const [name, target, a, b, c, n] of instructions) {
    try {
      const result = (STEPS[name] ?? EFFECTS[name])(np, values[a], values[b], values[c], n);
      if (name === 'wait') seen.push(await result, [...warnings].sort());
      else if (name in EFFECTS) seen.push(observe(np, result));
      else if (result instanceof np.NDArray) values[target] = result;
    } catch (error) {
      seen.push(String(error));
    }
  }
  np.seterr({ all: 'warn', under: 'ignore' });
  await EFFECTS.wait();
  return [...seen, [...warnings].sort(), ...values.map((value) => observe(np, value))];
}
