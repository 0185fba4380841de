import * as np from 'ndlight';
import { smoke } from './smoke.js';

// workerd compiles Wasm, if at all, only while the module starts. Its `test` command calls the handler of that name.
const table = np.sqrt(np.arange(100_000, { dtype: 'f8' }));
const sumAtStart = np.sum(table);

function mayCompile(): boolean {
  try {
    return !!new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0));
  } catch {
    return false;
  }
}

const compilesAtStart = mayCompile();

export default {
  async test(): Promise<void> {
    const largest = np.max(np.rint(np.square(table)));
    const compiles = [compilesAtStart, mayCompile()];
    console.log(JSON.stringify({ compiles, sameSum: np.sum(table) === sumAtStart, largest, ...(await smoke(np)) }));
  },
};
