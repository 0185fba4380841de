import { ValueError } from '@ndlight/dtype/internal';
import { toInteger } from '../arguments.js';
import { define } from '../define.js';
import { activeHeap } from '../memory/heap.js';
import type { Int } from '../typing/values.js';
import { setThreadCount, threadCount } from './count.js';

/**
 * Sets how many threads may share large work, counting the calling one, up to 64. Results are the same to the bit on
 * any number.
 *
 * @example
 * ```ts
 * const before = np.get_num_threads();
 * np.set_num_threads(1);
 * np.get_num_threads(); // => 1
 * np.set_num_threads(before);
 * ```
 */
export const set_num_threads = define('set_num_threads', ['n'], (n: Int): undefined => {
  const threads = toInteger(n, 'the number of threads');
  if (threads < 1) throw new ValueError(`the number of threads must be at least 1, not ${threads}`);
  setThreadCount(threads);
});

/** How many threads may share large work, counting the calling one. It is 1 where threads cannot share memory. */
export function get_num_threads(): number {
  return activeHeap()?.isShared ? threadCount() : 1;
}
