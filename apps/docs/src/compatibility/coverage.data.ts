import * as np from 'ndlight';
import { defineLoader } from 'vitepress';
import numpy from './numpy-names.json' with { type: 'json' };

/** One of NumPy's modules or classes, and which of its names ndlight has. */
export interface Group {
  name: string;
  present: string[];
  missing: string[];
}

interface Coverage {
  version: string;
  groups: Group[];
}

const INSTANCES: Record<keyof typeof numpy.classes, object> = {
  ndarray: np.zeros(1),
  dtype: np.dtype('f8'),
  ufunc: np.add,
  Generator: np.random.default_rng(0),
  RandomState: new np.random.RandomState(0),
};

function compare(name: string, listed: string, ours: object): Group {
  const names = listed.split(' ');
  return { name, present: names.filter((key) => key in ours), missing: names.filter((key) => !(key in ours)) };
}

const moduleAt = (path: string): object =>
  path.split('.').reduce<object>((owner, key) => Reflect.get(owner, key) ?? {}, { np });

/** What the loader gave when the site was built. */
export declare const data: Coverage;

export default defineLoader({
  load: (): Coverage => ({
    version: numpy.version,
    groups: [
      ...Object.entries(numpy.modules).map(([name, listed]) => compare(name, listed, moduleAt(name))),
      ...Object.entries(INSTANCES).map(([name, ours]) => compare(name, Reflect.get(numpy.classes, name), ours)),
    ],
  }),
});
