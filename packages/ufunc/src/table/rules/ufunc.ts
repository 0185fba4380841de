import { newRow, type Row } from '../../row.js';
import { defineUfunc, type ResultRule, type Ufunc } from '../../ufunc.js';
import { codeOf, type Definition, type Entry, listEntries, makeLoop, mergeCodes } from './definition.js';
import { delegatingLoop } from './objects.js';
import { resolve } from './resolve.js';

/** A row of the table, as the driver takes it. Nothing is built until the first call. */
export function toRow(definition: Definition): Row {
  const { nin } = definition;
  let built: Entry[] | undefined;
  const entries = (): Entry[] => {
    const delegated = definition.delegatesObjects && { object: () => delegatingLoop(definition, entries()) };
    built ??= listEntries({ ...definition.loops(), ...delegated }, definition).map((entry) =>
      delegated && entry.codes[0] === 'O' ? { ...entry, codes: 'O'.repeat(nin + 1) } : entry,
    );
    return built;
  };
  return newRow({
    ...definition,
    // NumPy lists no loops for dtypes that have a length.
    types: () =>
      entries()
        .filter(({ codes }) => !/[SUV]/.test(codes))
        .map(({ codes }) => `${codes.slice(0, nin)}->${codes.slice(nin)}`),
    resolve: (request) => resolve(definition, entries(), request),
    loop: (dtypes) => {
      const wanted = dtypes.map(codeOf).join('');
      return makeLoop(entries().find(({ codes }) => mergeCodes(codes) === wanted) as Entry, dtypes);
    },
  });
}

/** Makes a ufunc of its definition. */
export function ufunc<Rule extends ResultRule, Inputs extends number, Outputs extends number = 1>(
  definition: Definition,
): Ufunc<Rule, Inputs, Outputs> {
  return defineUfunc(toRow(definition));
}
