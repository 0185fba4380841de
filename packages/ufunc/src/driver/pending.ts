import type { NDArray } from '@ndlight/buffer/internal';
import * as indexing from '@ndlight/indexing/internal';

export const { getArray, set } = { ...indexing } as unknown as Record<string, (...args: unknown[]) => NDArray>;
