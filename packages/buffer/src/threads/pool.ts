import {
  ARITY,
  CALLS,
  CLAIMS,
  CODE,
  CODE_LENGTH,
  DONE,
  FAILED,
  JOB,
  KERNEL,
  MOST_CODE,
  NUMBERS,
  READY,
  ROW,
  SCRATCH_ARGUMENT,
  SCRATCH_BYTES,
  SLEEPERS,
  THREADS,
  WAITING,
} from './protocol.js';
import { startWorker } from './workers.js';

/** How long the caller looks for the workers to finish before it sleeps, and how long it then sleeps at a time. */
const SPIN_MS = 0.2;
const NAP_MS = 50;

/** A kernel as the workers know it. */
export interface Posted {
  readonly id: number;
  readonly code: Uint8Array;
  readonly run: (...args: number[]) => unknown;
}

/** Which argument of each call is the address of scratch memory, and how many bytes further on each thread's own is. */
export interface ScratchUse {
  readonly argument: number;
  readonly bytes: number;
}

/** The workers, and the board on which they find their jobs. */
export class Pool {
  private readonly board = new SharedArrayBuffer(CODE + MOST_CODE);
  private readonly words = new Int32Array(this.board);
  private readonly numbers = new Float64Array(this.board);
  private workers = 0;
  private job = 0;
  /** A browser's main thread may not sleep. */
  private maySleep = true;

  constructor(private readonly memory: WebAssembly.Memory) {}

  /** Starts what workers so many threads still need, and says whether any is ready. */
  isReadyFor(threads: number): boolean {
    while (this.workers + 1 < threads) startWorker({ memory: this.memory, board: this.board, thread: ++this.workers });
    return Atomics.load(this.words, READY) > 0;
  }

  /** Lets the workers start on some calls. */
  post(kernel: Posted, calls: readonly number[][], threads: number, scratch: ScratchUse | undefined): void {
    const { words, numbers } = this;
    Atomics.store(words, JOB, this.job + 1);
    this.job = (this.job + 2) & 0x3ffffffe;
    if (words[KERNEL] !== kernel.id) new Uint8Array(this.board).set(kernel.code, CODE);
    words[KERNEL] = kernel.id;
    words[CODE_LENGTH] = kernel.code.length;
    words[CALLS] = calls.length;
    words[ARITY] = calls[0].length;
    words[THREADS] = threads;
    words[SCRATCH_ARGUMENT] = scratch?.argument ?? -1;
    words[SCRATCH_BYTES] = scratch?.bytes ?? 0;
    words[DONE] = words[FAILED] = 0;
    for (let call = 0; call < calls.length; call++) {
      const args = calls[call];
      for (let i = 0, at = NUMBERS + call * ROW + 1; i < args.length; i++) numbers[at + i] = args[i];
      words[CLAIMS + call] = this.job;
    }
    Atomics.store(words, JOB, this.job);
    if (Atomics.load(words, SLEEPERS) > 0) Atomics.notify(words, JOB);
  }

  /** Makes every posted call that no worker has claimed, and returns how many that was. */
  takePart(kernel: Posted, calls: readonly number[][]): number {
    const { words, numbers, job } = this;
    let made = 0;
    for (let call = 0; call < calls.length; call++) {
      if (words[CLAIMS + call] !== job || Atomics.compareExchange(words, CLAIMS + call, job, -1) !== job) continue;
      made++;
      try {
        numbers[NUMBERS + call * ROW] = (kernel.run(...calls[call]) as number | undefined) ?? 0;
      } catch {
        words[FAILED] = 1;
      }
    }
    return made;
  }

  /** Waits until the workers have finished the calls that they claimed. */
  finish(claimed: number): void {
    const { words } = this;
    const until = performance.now() + SPIN_MS;
    for (let turn = 1, done = Atomics.load(words, DONE); done < claimed; turn++, done = Atomics.load(words, DONE)) {
      if (turn % 64 === 0 && this.maySleep && performance.now() > until) this.sleepWhile(done);
    }
    if (words[FAILED]) throw new Error('a kernel stopped on a fault; this is a bug in ndlight');
  }

  private sleepWhile(done: number): void {
    Atomics.store(this.words, WAITING, 1);
    try {
      Atomics.wait(this.words, DONE, done, NAP_MS);
    } catch {
      this.maySleep = false;
    }
    Atomics.store(this.words, WAITING, 0);
  }

  resultOf(call: number): number {
    return this.numbers[NUMBERS + call * ROW];
  }
}
