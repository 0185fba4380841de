"""Chains of calls that a library may fuse, and matrix products. kernels.mjs is the same, line for line."""
import numpy as np

M = 1_000_000


def rows(dtype):
    def vectors(d):
        return [d.of(dtype, M), d.of(dtype, M)]

    def matrices(d):
        return [d.of(dtype, 512, 512), d.of(dtype, 512, 512)]

    return {
        f'multiply, add and sum {dtype} 1M': (vectors, lambda a, b: (a * 2 + b).sum()),
        f'rational function {dtype} 1M': (vectors, lambda a, b: (a * a + b) / (b * b + 1)),
        f'gaussian {dtype} 1M': (vectors, lambda a, b: np.exp(a * a * -0.5) * b),
        f'matmul {dtype} 512x512': (matrices, lambda a, b: np.matmul(a, b)),
    }


WORKLOADS = {**rows('f4'), **rows('f8')}
