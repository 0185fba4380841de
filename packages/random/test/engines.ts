import { MT19937, PCG64, PCG64DXSM, Philox, SFC64 } from '../src/index.js';

export const ENGINES = { MT19937, PCG64, PCG64DXSM, Philox, SFC64 };
