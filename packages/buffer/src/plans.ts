/** One more number mixed into a hash, which stays small enough for engines to hold unboxed. */
export function mixHash(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x2c1b3c6d);
  return ((mixed ^ (mixed >>> 15)) + 0x1b873) & 0x3fffffff;
}

/** The most plans in one table. A full table starts again, which bounds what a program of ever new shapes keeps. */
const MOST_PLANS = 2048;

class Entry<Plan> {
  constructor(
    readonly a: number,
    readonly b: number,
    readonly c: number,
    readonly d: number,
    readonly e: number,
    readonly plan: Plan,
  ) {}
}

const hashOf = (a: number, b: number, c: number, d: number, e: number): number =>
  (Math.imul(a, 0x2c1b3c6d) + Math.imul(b, 0x297a2d39) + Math.imul(c, 0x1b873593) + Math.imul(d, 0x27d4eb2f) + e) &
  0x3fffffff;

/** What calls have worked out, each under up to five whole numbers, such as those of its operands' forms. */
export class Plans<Plan> {
  private readonly entries = new Map<number, Entry<Plan>>();

  find(a: number, b = 0, c = 0, d = 0, e = 0): Plan | undefined {
    const entry = this.entries.get(hashOf(a, b, c, d, e));
    if (entry === undefined) return undefined;
    return entry.a === a && entry.b === b && entry.c === c && entry.d === d && entry.e === e ? entry.plan : undefined;
  }

  /** Remembers `plan`, and returns it. */
  add(plan: Plan, a: number, b = 0, c = 0, d = 0, e = 0): Plan {
    if (this.entries.size >= MOST_PLANS) this.entries.clear();
    this.entries.set(hashOf(a, b, c, d, e), new Entry(a, b, c, d, e, plan));
    return plan;
  }
}
