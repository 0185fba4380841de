// The kernels of this package work in one block of the heap, which is kept for good, because a generator's state outlives
// every call and is no array. What goes in and out is copied, a cache-sized block at a time.
import { addressOf, cached, elementsOf, heapArray, keep, type Memory, type NDArray } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';

/** The most words, or results, in a block. */
export const BLOCK_LENGTH = 4096;

/** Each part has room for a last vector that overshoots. */
const STATE_BYTES = 4096;
const WORDS_BYTES = 4 * BLOCK_LENGTH + 256;
const RESULTS_BYTES = 8 * BLOCK_LENGTH + 256;
const TABLES_BYTES = 32768;

/** The addresses of the block's parts, which kernels are compiled with. */
export class Page {
  readonly memory: Memory;
  readonly state: number;
  readonly words: number;
  readonly results: number;
  private readonly tables = new Map<Float64Array, number>();
  private tablesEnd: number;

  constructor(private readonly block: NDArray) {
    this.memory = block.$storage.memory;
    this.state = addressOf(block);
    this.words = this.state + STATE_BYTES;
    this.results = this.words + WORDS_BYTES;
    this.tablesEnd = this.results + RESULTS_BYTES;
  }

  /** The address of a constant table, for a kernel that is being built. */
  place(table: Float64Array): number {
    return cached(this.tables, table, () => {
      const address = this.tablesEnd;
      this.tablesEnd += table.byteLength;
      // A view that ends with the block, so that too many tables are an error.
      elementsOf<Float64Array>(this.block).set(table, (address - this.state) / 8);
      return address;
    });
  }
}

let page: Page | null = null;

/** Makes the Wasm form of a kernel over the page; there is none if the heap has no room for that. */
export function onPage<Run>(make: (page: Page) => Run): Run | null {
  if (!page) {
    const block = heapArray([(STATE_BYTES + WORDS_BYTES + RESULTS_BYTES + TABLES_BYTES) / 8], builtin.float64);
    page = block && new Page(keep(block));
  }
  return page && make(page);
}
