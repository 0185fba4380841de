import '@ndlight/buffer';

export { type ArrayOptions, arrays, NUMERIC_DTYPES, property, seededArray } from './arbitraries.js';
export { expectSame, type Tolerance } from './compare.js';
export { fixtureValues } from './fixture.js';
export { inLayout, LAYOUTS, type Layout } from './layouts.js';
export { BACKENDS, replayFixture } from './replay.js';
export { recordSignals } from './signals.js';
