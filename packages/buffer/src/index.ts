import { installArrayBasics } from './array/methods.js';
import { quickCasts } from './cast/steps.js';
import { recodeText } from './cast/text.js';
import { timeKernel } from './cast/time.js';

// What the smallest bundles do without. The other packages import this entry for the same effect.
installArrayBasics();
Object.assign(quickCasts, { recodeText, timeKernel });

export * from './public.js';
