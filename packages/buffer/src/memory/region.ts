import type { Block } from './block.js';

/** The lifetime of one `scope`. It lists blocks and never storage, so that garbage made inside it can still die. */
export class Region {
  hasEnded = false;
  /** Where its arrays went if the scope could not tell which to release: a region, or null for none. */
  private heir: Region | null | undefined = undefined;
  private blocks: Block[] = [];
  private pruneAt = 1024;

  add(block: Block): void {
    block.region = this;
    if (this.blocks.push(block) < this.pruneAt) return;
    this.blocks = this.blocks.filter(({ isFree }) => !isFree);
    this.pruneAt = 2 * this.blocks.length + 1024;
  }

  /** The region that its arrays now belong to, if any. */
  get owner(): Region | null {
    return this.heir === undefined ? this : (this.heir?.owner ?? null);
  }

  /** Releases the arrays that still belong to it, and returns their blocks. */
  end(): Block[] {
    this.hasEnded = true;
    return this.blocks.splice(0).filter(({ region }) => region === this);
  }

  /** Ends, leaving all its arrays to `heir`. */
  bequeath(heir: Region | null): void {
    this.heir = heir;
    for (const block of this.end()) {
      block.region = null;
      heir?.add(block);
    }
  }
}
