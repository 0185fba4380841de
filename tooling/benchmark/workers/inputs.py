"""The benchmark's inputs, which NumPy makes once and every library then reads."""

import json
import math
from pathlib import Path

import numpy as np


def make(name, size):
    rng = np.random.default_rng([size, *name.encode()])
    side = round(math.sqrt(size))
    uniform = lambda: rng.random(size)
    square = lambda: rng.random((side, side))
    recipes = {
        'a': uniform,
        'b': uniform,
        'out': uniform,
        'a32': lambda: uniform().astype('f4'),
        'b32': lambda: uniform().astype('f4'),
        'big': lambda: uniform().astype('>f8'),
        'normals': lambda: rng.normal(size=size),
        'gaps': lambda: np.where(rng.permutation(size) % 10 == 0, np.nan, uniform()),
        'mask': lambda: uniform() < 0.5,
        'index': lambda: rng.integers(size, size=size),
        'signal': lambda: uniform() + 1j * uniform(),
        'plane': lambda: np.linspace(-2, 0.8, side) + 1j * np.linspace(-1.4, 1.4, side)[:, None],
        'twos': lambda: np.full((side, side), 2 + 0j),
        'matrix': square,
        'other': square,
        'symmetric': lambda: (m := square()) + m.T,
        'row': lambda: rng.random(side),
        'records': lambda: np.asarray(np.rec.fromarrays([np.zeros(size, 'u1'), uniform()], names='flag,value')),
    }
    return recipes[name]()


def share(name, size, folder):
    """The input, also left in `folder` as raw bytes beside a description."""
    array = make(name, size)
    stem = Path(folder) / f'{name}-{size}'
    if not stem.with_suffix('.json').exists():
        array.tofile(stem.with_suffix('.bin'))
        dtype = array.dtype
        spec = dtype.descr if dtype.names else dtype.name if dtype.isnative else dtype.str
        stem.with_suffix('.json').write_text(json.dumps({'dtype': spec, 'shape': array.shape}))
    return array
