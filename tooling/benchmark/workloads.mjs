// Each workload as its users would write it. `numpy` is a Python expression over the inputs of workers/inputs.py.
// `numpyTs` defaults to `ndlight`, and is null where that library cannot do the job; it passes temporaries through `t`,
// which disposes of them in the hand-tuned run. `headline` maps a size to its target, or to null for none.

const MILLION = 1e6;
/** A million comes before a thousand, whose short warm-up could not touch a whole memory pool. */
export const SIZES = [10, MILLION, 1e3, 1e7];
const counted = { [MILLION]: null };
const atLeast = (ratio) => ({ [MILLION]: ratio });

const unary = (name, input, headline) => ({
  name,
  inputs: [input],
  headline,
  numpy: `np.${name}(${input})`,
  ndlight: (np, inputs) => np[name](inputs[input]),
});

const MANDELBROT = `
def mandelbrot():
    y, x = np.ogrid[-1.4:1.4:400j, -2:0.8:400j]
    z = c = x + y * 1j
    escaped = np.zeros(c.shape, int) + 20
    for i in range(20):
        z = z**2 + c
        diverges = z * np.conj(z) > 4
        escaped[diverges & (escaped == 20)] = i
        z[diverges] = 2
    return escaped
`;

function mandelbrot(np) {
  const [y, x] = np.ogrid('-1.4:1.4:400j', '-2:0.8:400j');
  const c = x.add(y.multiply(np.complex(0, 1)));
  const escaped = np.zeros(c.shape, 'int').add(20);
  for (let i = 0, z = c; i < 20; i++) {
    z = z.power(2).add(c);
    const diverges = z.multiply(np.conj(z)).greater(4);
    escaped.set(diverges.bitwise_and(escaped.equal(20)), i);
    z.set(diverges, 2);
  }
  return escaped;
}

/** numpy-ts has no masked assignment and broadcasts complex numbers wrongly, so it gets its planes ready made. */
function mandelbrotByWhere(np, { plane: c, twos: two }, t) {
  let escaped = np.full([400, 400], 20, 'int32');
  for (let i = 0, z = c; i < 20; i++) {
    z = t(np.add(t(np.multiply(z, z)), c));
    const diverges = t(np.greater(t(np.real(t(np.multiply(z, t(np.conj(z)))))), 4));
    escaped = np.where(t(np.logical_and(diverges, t(np.equal(escaped, 20)))), t(np.array([i], 'int32')), t(escaped));
    z = t(np.where(diverges, two, z));
  }
  return escaped;
}

export const WORKLOADS = [
  {
    name: 'add',
    inputs: ['a', 'b'],
    headline: { 10: 0.8, [MILLION]: 0.3 },
    numpy: 'np.add(a, b)',
    ndlight: (np, { a, b }) => np.add(a, b),
  },
  {
    name: 'add with out',
    inputs: ['a', 'b', 'out'],
    headline: atLeast(0.8),
    numpy: 'np.add(a, b, out=out)',
    ndlight: (np, { a, b, out }) => np.add(a, b, { out }),
    numpyTs: null,
  },
  unary('exp', 'normals', atLeast(0.25)),
  unary('sin', 'normals', atLeast(2)),
  unary('nansum', 'gaps', atLeast(5)),
  unary('nanmean', 'gaps', atLeast(5)),
  unary('nanstd', 'gaps', atLeast(5)),
  unary('sort', 'a', atLeast(0.3)),
  {
    name: 'matmul, 512 by 512',
    inputs: ['matrix', 'other'],
    sizes: [512 ** 2],
    headline: { [512 ** 2]: 0.17 },
    numpy: 'matrix @ other',
    ndlight: (np, { matrix, other }) => np.matmul(matrix, other),
  },
  {
    name: 'complex fft',
    inputs: ['signal'],
    sizes: [65536],
    headline: { 65536: 0.8 },
    numpy: 'np.fft.fft(signal)',
    ndlight: (np, { signal }) => np.fft.fft(signal),
  },
  {
    name: 'expr',
    inputs: ['a', 'b'],
    headline: atLeast(2),
    numpy: '2*a*a + 3*a*b - b/(1+a)',
    ndlight: (np, { a, b }) => np.expr`2*${a}*${a} + 3*${a}*${b} - ${b}/(1+${a})`,
    numpyTs: (_, { a, b }, t) =>
      t(t(t(a.multiply(2)).multiply(a)).add(t(t(a.multiply(3)).multiply(b)))).subtract(t(b.divide(t(a.add(1))))),
  },
  {
    name: 'float32 multiply',
    inputs: ['a32', 'b32'],
    headline: counted,
    numpy: 'a32 * b32',
    ndlight: (np, { a32, b32 }) => np.multiply(a32, b32),
  },
  {
    name: 'matrix plus row',
    inputs: ['matrix', 'row'],
    headline: counted,
    numpy: 'matrix + row',
    ndlight: (np, { matrix, row }) => np.add(matrix, row),
  },
  {
    name: 'transposed plus plain',
    inputs: ['matrix', 'other'],
    headline: counted,
    numpy: 'matrix.T + other',
    ndlight: (np, { matrix, other }) => np.add(matrix.T, other),
  },
  unary('sum', 'a', atLeast(1)),
  {
    name: 'sum on axis 0',
    inputs: ['matrix'],
    headline: counted,
    numpy: 'np.sum(matrix, 0)',
    ndlight: (np, { matrix }) => np.sum(matrix, 0),
  },
  unary('std', 'a', counted),
  unary('argmax', 'a', counted),
  unary('nanmax', 'gaps', counted),
  {
    name: 'boolean mask',
    inputs: ['a', 'mask'],
    headline: counted,
    numpy: 'a[mask]',
    ndlight: (_, { a, mask }) => a.get(mask),
    numpyTs: (_, { a, mask }) => a.bindex(mask),
  },
  {
    name: 'random gather',
    inputs: ['a', 'index'],
    headline: counted,
    numpy: 'a[index]',
    ndlight: (_, { a, index }) => a.get(index),
    numpyTs: (_, { a, index }) => a.iindex(index),
  },
  {
    name: 'where',
    inputs: ['mask', 'a', 'b'],
    headline: counted,
    numpy: 'np.where(mask, a, b)',
    ndlight: (np, { mask, a, b }) => np.where(mask, a, b),
  },
  {
    name: 'cast from big-endian',
    inputs: ['big'],
    headline: counted,
    numpy: "big.astype('f8')",
    ndlight: (_, { big }) => big.astype('f8'),
    numpyTs: null,
  },
  {
    name: 'byteswap',
    inputs: ['a'],
    headline: counted,
    numpy: "a.byteswap().view('u8')",
    ndlight: (_, { a }) => a.byteswap().view('u8'),
    numpyTs: (_, { a }, t) => t(a.byteswap()).view('uint64'),
  },
  {
    name: 'sum of an unaligned field',
    inputs: ['records'],
    headline: counted,
    numpy: "records['value'].sum()",
    ndlight: (_, { records }) => records.get('value').sum(),
    numpyTs: null,
  },
  {
    name: 'histogram',
    inputs: ['normals'],
    headline: counted,
    numpy: 'np.histogram(normals, 50)[0]',
    ndlight: (np, { normals }) => np.histogram(normals, 50)[0],
  },
  {
    name: 'normal',
    inputs: [],
    headline: counted,
    numpy: 'rng.normal(0, 1, size)',
    ndlight: (_, { rng, size }) => rng.normal(0, 1, size),
  },
  {
    name: 'Mandelbrot',
    inputs: ['plane', 'twos'],
    sizes: [400 ** 2],
    headline: { [400 ** 2]: null },
    setup: MANDELBROT,
    numpy: 'mandelbrot()',
    ndlight: mandelbrot,
    numpyTs: mandelbrotByWhere,
  },
  {
    name: 'solve, 256 by 256',
    inputs: ['matrix', 'row'],
    sizes: [256 ** 2],
    numpy: 'np.linalg.solve(matrix, row)',
    ndlight: (np, { matrix, row }) => np.linalg.solve(matrix, row),
  },
  {
    name: 'svd, 128 by 128',
    inputs: ['matrix'],
    sizes: [128 ** 2],
    numpy: 'np.linalg.svd(matrix).S',
    ndlight: (np, { matrix }) => np.linalg.svd(matrix).S,
    numpyTs: (np, { matrix }, t) => {
      const { u, s, vt } = np.linalg.svd(matrix);
      t(u);
      t(vt);
      return s;
    },
  },
  {
    name: 'eigh, 128 by 128',
    inputs: ['symmetric'],
    sizes: [128 ** 2],
    numpy: 'np.linalg.eigh(symmetric)[0]',
    ndlight: (np, { symmetric }) => np.linalg.eigh(symmetric)[0],
    numpyTs: (np, { symmetric }, t) => {
      const { w, v } = np.linalg.eigh(symmetric);
      t(v);
      return w;
    },
  },
];
