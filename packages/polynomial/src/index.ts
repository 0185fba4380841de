export { polyadd, polydiv, polymul, polysub, polyval } from './arithmetic.js';
export { polyder, polyint } from './calculus.js';
export { polyfit } from './fit.js';
export { poly, roots } from './roots.js';
