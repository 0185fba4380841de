/** The most dimensions that an array or a sub-array may have. */
export const MAX_DIMS = 64;

/** The deepest that dtypes may nest, counting structures and sub-arrays. */
export const MAX_NESTING = 32;

/** The most bytes that one element may take. */
export const MAX_ITEMSIZE = 0x7fffffff;

/** The most fields that a dtype may hold, those of nested structures included. */
export const MAX_FIELDS = 0x100000;
