export { recarray } from '@ndlight/buffer';
export { record } from '@ndlight/dtype';
export { array } from './array.js';
export { fromfile, fromstring } from './bytes.js';
export { fromarrays, fromrecords } from './columns.js';
export { find_duplicate, format_parser } from './formats.js';
export { fromobjects, toobjects } from './objects.js';
