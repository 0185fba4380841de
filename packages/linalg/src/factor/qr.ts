import type { Matrix } from '@ndlight/products/internal';
import { copy } from '../matrix/entries.js';
import { copyOf, zeros } from '../matrix/workspace.js';
import { BLOCK_REFLECTORS, Reflectors } from './householder.js';

/** `a = Q R` by Householder reflections. `R` has a real diagonal, and as many rows as the shorter side of `a`. */
export function factorQR(a: Matrix): { q: Reflectors; r: Matrix } {
  const { rows, cols, isComplex } = a;
  const count = Math.min(rows, cols);
  const work = copyOf(a);
  const q = new Reflectors(rows, count, isComplex);
  for (let start = 0; start < count; start += BLOCK_REFLECTORS) {
    const end = Math.min(start + BLOCK_REFLECTORS, count);
    for (let j = start; j < end; j++) {
      work.set(j, j, q.eliminate(j, work.column(j, j)));
      q.reflect(j, work.block(j, j + 1, rows - j, end - j - 1), true);
    }
    q.reflectBlock(start, end, work.block(start, end), true);
  }
  const r = zeros(count, cols, isComplex);
  copy(r, work, 'upper');
  return { q, r };
}
