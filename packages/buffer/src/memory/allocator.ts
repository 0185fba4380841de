interface Span {
  address: number;
  size: number;
}

/** Blocks start on cache lines, which also aligns them for every type. */
export const roundToBlock = (bytes: number): number => Math.ceil(Math.max(bytes, 1) / 64) * 64;

/** Hands out ranges of addresses. Sizes are multiples of 64. */
export class Allocator {
  /** No address from here up has been handed out, so its memory is zero and costs nothing yet. */
  untouched: number;
  private top: number;
  /** Blocks freed since the last merge, by size. Loops ask for the same sizes again, and the newest is still cached. */
  private readonly recent = new Map<number, number[]>();
  private recentBytes = 0;
  /** Merged free ranges, smallest first. */
  private spans: Span[] = [];

  constructor(start: number) {
    this.top = this.untouched = start;
  }

  /** The free bytes that have been used before, and so cost no page faults. */
  get spare(): number {
    return this.spans.reduce((bytes, span) => bytes + span.size, this.untouched - this.top + this.recentBytes);
  }

  /** The address of a free range that ends by `limit`, or -1. */
  allocate(size: number, limit: number): number {
    const reused = this.recent.get(size)?.pop();
    if (reused !== undefined) {
      this.recentBytes -= size;
      return reused;
    }
    let address = this.takeSpan(size);
    // Merging sorts every free range, so wait until it can save a good deal of fresh memory.
    if (address < 0 && (this.recentBytes >= Math.max(size, 1 << 20) || (this.recentBytes && this.top + size > limit))) {
      this.merge();
      address = this.takeSpan(size);
    }
    if (address >= 0 || this.top + size > limit) return address;
    this.top += size;
    this.untouched = Math.max(this.untouched, this.top);
    return this.top - size;
  }

  free(address: number, size: number): void {
    const list = this.recent.get(size);
    if (list) list.push(address);
    else this.recent.set(size, [address]);
    this.recentBytes += size;
  }

  private firstAtLeast(size: number): number {
    let [low, high] = [0, this.spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.spans[middle].size < size) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private takeSpan(size: number): number {
    const [span] = this.spans.splice(this.firstAtLeast(size), 1);
    if (!span) return -1;
    const left = span.size - size;
    if (left) this.spans.splice(this.firstAtLeast(left), 0, { address: span.address + size, size: left });
    return span.address;
  }

  private merge(): void {
    const all = this.spans;
    for (const [size, addresses] of this.recent) for (const address of addresses) all.push({ address, size });
    this.recent.clear();
    this.recentBytes = 0;
    const merged: Span[] = [];
    for (const span of all.sort((a, b) => a.address - b.address)) {
      const last = merged.at(-1);
      if (last && last.address + last.size === span.address) last.size += span.size;
      else merged.push(span);
    }
    const last = merged.at(-1);
    if (last && last.address + last.size === this.top) {
      this.top = last.address;
      merged.pop();
    }
    this.spans = merged.sort((a, b) => a.size - b.size);
  }
}
