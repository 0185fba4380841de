export { c_, r_ } from './concatenators.js';
export { diag, diag_indices, diag_indices_from, diagflat, eye, fill_diagonal, identity } from './diagonals.js';
export { fromfunction, indices, meshgrid } from './grids.js';
export { piecewise } from './piecewise.js';
export { asarray_chkfinite, requireArray as require } from './require.js';
export { geomspace, linspace, logspace } from './spaces.js';
export {
  mask_indices,
  tri,
  tril,
  tril_indices,
  tril_indices_from,
  triu,
  triu_indices,
  triu_indices_from,
} from './triangles.js';
export { vander } from './vander.js';
