import '@ndlight/buffer';

export { assert_allclose, assert_almost_equal, assert_array_almost_equal } from './closeness.js';
export { AssertionError } from './compare.js';
export { assert_array_equal, assert_array_less, assert_equal } from './equality.js';
