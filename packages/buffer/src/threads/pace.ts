import { STRESS } from '../memory/heap.js';

/** The time spent on large work after which starting the workers is likely to pay. */
const START_AFTER_MS = STRESS ? 0 : 50;
/** What a job costs the machine beside the caller's time, since a worker then looks for the next. */
const JOB_MS = 0.002;
/** The most time saved that counts against later losses, and the loss at which sharing stops for a while. */
const MOST_CREDIT_MS = 4;
const MOST_DEBT_MS = 1;
const SHORTEST_REST_MS = 4;
const LONGEST_REST_MS = 1000;

/** Decides when sharing pays: not in a short program, nor while other work has the cores and holds the workers up. */
export class Pace {
  private aloneMs = 0;
  private creditMs = 0;
  private restMs = SHORTEST_REST_MS;
  private restsUntil = 0;

  get wantsWorkers(): boolean {
    return this.aloneMs >= START_AFTER_MS && (STRESS || performance.now() >= this.restsUntil);
  }

  /** Hears of large work that the caller did alone. */
  ranAlone(ms: number): void {
    this.aloneMs += ms;
  }

  /** Hears how long a shared job took, and how long it would have taken the caller alone. */
  ranShared(ms: number, aloneMs: number): void {
    this.creditMs = Math.min(this.creditMs + aloneMs - ms - JOB_MS, MOST_CREDIT_MS);
    if (this.creditMs === MOST_CREDIT_MS) this.restMs = SHORTEST_REST_MS;
    if (this.creditMs > -MOST_DEBT_MS) return;
    this.creditMs = 0;
    this.restsUntil = performance.now() + this.restMs;
    this.restMs = Math.min(2 * this.restMs, LONGEST_REST_MS);
  }
}
