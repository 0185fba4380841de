export { fromfunction, indices, meshgrid } from './grids.js';
export { asarray_chkfinite, requireArray as require } from './require.js';
export { geomspace, linspace, logspace } from './spaces.js';
export { vander } from './vander.js';
