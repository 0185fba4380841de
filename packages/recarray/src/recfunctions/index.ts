export { assign_fields_by_name, recursive_fill_fields, require_fields } from './assign.js';
export { append_fields, merge_arrays, rec_append_fields, stack_arrays } from './combine.js';
export { flatten_descr, get_fieldstructure, get_names, get_names_flat } from './describe.js';
export { find_duplicates } from './duplicates.js';
export { join_by, rec_join } from './join.js';
export { drop_fields, rec_drop_fields, rename_fields, repack_fields } from './restructure.js';
export { apply_along_fields, structured_to_unstructured, unstructured_to_structured } from './unstructured.js';
