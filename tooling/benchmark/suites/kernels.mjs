// Chains of calls that a library may fuse, and matrix products. kernels.py is the same, line for line.
const M = 1_000_000;

const vectors = (dtype) => (d) => [d.of(dtype, M), d.of(dtype, M)];
const matrices = (dtype) => (d) => [d.of(dtype, 512, 512), d.of(dtype, 512, 512)];

export default (np) => {
  const rows = (dtype) => ({
    [`multiply, add and sum ${dtype} 1M`]: [vectors(dtype), (a, b) => a.multiply(2).add(b).sum()],
    [`rational function ${dtype} 1M`]: [vectors(dtype), (a, b) => a.multiply(a).add(b).divide(b.multiply(b).add(1))],
    [`gaussian ${dtype} 1M`]: [vectors(dtype), (a, b) => np.exp(a.multiply(a).multiply(-0.5)).multiply(b)],
    [`matmul ${dtype} 512x512`]: [matrices(dtype), (a, b) => np.matmul(a, b)],
  });
  return { ...rows('f4'), ...rows('f8') };
};
