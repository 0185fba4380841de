"""Writes NumPy's public names to numpy-names.json: python3 apps/docs/src/compatibility/list_names.py"""

import json
from importlib import import_module
from pathlib import Path
from types import ModuleType

import numpy as np

MODULES = """
    linalg fft random rec strings char emath testing lib.recfunctions lib.stride_tricks lib.array_utils
    polynomial ma dtypes exceptions ctypeslib typing
""".split()
CLASSES = {
    'ndarray': np.ndarray,
    'dtype': np.dtype,
    'ufunc': np.add,
    'Generator': np.random.Generator,
    'RandomState': np.random.RandomState,
}


def public(owner):
    names = getattr(owner, '__all__', None) or dir(owner)
    return sorted({name for name in names if not name.startswith('_')})


def contents(module):
    return [name for name in public(module) if not isinstance(getattr(module, name), ModuleType)]


def load(path):
    return getattr(np, path) if '.' not in path else import_module(f'numpy.{path}')


# Each list is one string, to keep the file short.
listing = {
    'version': np.__version__,
    'modules': {'np': ' '.join(contents(np)), **{f'np.{path}': ' '.join(contents(load(path))) for path in MODULES}},
    'classes': {name: ' '.join(public(owner)) for name, owner in CLASSES.items()},
}
Path(__file__).with_name('numpy-names.json').write_text(json.dumps(listing, indent=2) + '\n')
