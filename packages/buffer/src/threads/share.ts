import { moduleOf } from '@ndlight/kernels';
import { roundToBlock } from '../memory/allocator.js';
import { activeHeap, type Heap, STRESS } from '../memory/heap.js';
import { Scratch } from '../memory/scratch.js';
import { threadCount } from './count.js';
import { Pace } from './pace.js';
import { Pool, type Posted, type ScratchUse } from './pool.js';
import { MOST_CALLS, MOST_CODE } from './protocol.js';

// The one way to use more than one thread: calls of one kernel that do not depend on each other. The caller always
// takes part, so nothing waits for a worker to start or to wake.

/** A job of less work than this is never looked at. Work is in any unit that is the same for one kernel, such as elements. */
export const SMALLEST_JOB: number = STRESS ? 2 : 4096;
/** The shortest job that repays being shared, and about how long each of its calls should take. */
const SHORTEST_JOB_MS = STRESS ? 0 : 0.025;
const CALL_MS = 0.01;

/** An argument that stands for the address of scratch memory which no other thread is using. */
export const SCRATCH = -(2 ** 40);

/** Any compiled kernel whose arguments are all numbers. */
type Kernel = (...args: never[]) => unknown;

interface Known extends Posted {
  /** The time that a unit of work has lately taken; 0 until there has been any. */
  msPerWork: number;
}

const known = new WeakMap<Kernel, Known>();
const pace = new Pace();
let lastId = 0;
let pool: Pool | undefined;

function about(kernel: Kernel): Known {
  let facts = known.get(kernel);
  if (!facts)
    known.set(kernel, (facts = { id: ++lastId, code: moduleOf(kernel), run: kernel as Posted['run'], msPerWork: 0 }));
  return facts;
}

/** Whether so much work of a kernel may be worth sharing. */
export function isSharable(kernel: Kernel, work: number): boolean {
  if (work < SMALLEST_JOB || threadCount() === 1 || !activeHeap()?.isShared) return false;
  const { msPerWork, code } = about(kernel);
  return code.length <= MOST_CODE && (msPerWork === 0 || msPerWork * work >= SHORTEST_JOB_MS);
}

function readyPool(threads: number): Pool | null {
  if (!pace.wantsWorkers) return null;
  pool ??= new Pool((activeHeap() as Heap).wasm);
  return pool.isReadyFor(threads) ? pool : null;
}

/** Makes some calls, and returns the time that they would have taken on one thread. */
function runRound(kernel: Known, calls: number[][], threads: number, results: number[], scratch?: ScratchUse): number {
  const workers = calls.length > 1 && threads > 1 && readyPool(threads);
  const started = performance.now();
  if (!workers) {
    for (let call = 0; call < calls.length; call++)
      results.push((kernel.run(...calls[call]) as number | undefined) ?? 0);
    const ms = performance.now() - started;
    pace.ranAlone(ms);
    return ms;
  }
  workers.post(kernel, calls, threads, scratch);
  const posted = performance.now();
  const made = workers.takePart(kernel, calls);
  const ownMs = performance.now() - posted;
  workers.finish(calls.length - made);
  const ms = performance.now() - started;
  const aloneMs = made > 0 ? (ownMs * calls.length) / made : ms;
  pace.ranShared(ms, aloneMs);
  for (let call = 0; call < calls.length; call++) results.push(workers.resultOf(call));
  return aloneMs;
}

/**
 * Makes calls of a kernel that do not depend on each other, on as many threads as pay, and returns their results. It
 * takes over `calls`. An argument that is {@link SCRATCH}, in every call, gets `scratchBytes` for the thread's own use.
 */
export function shareCalls(kernel: Kernel, work: number, calls: number[][], scratchBytes = 0): number[] {
  const facts = about(kernel);
  const threads = isSharable(kernel, work) ? threadCount() : 1;
  const results: number[] = [];
  const scratch = scratchBytes > 0 ? new Scratch() : null;
  try {
    const use = scratch ? { argument: calls[0].indexOf(SCRATCH), bytes: roundToBlock(scratchBytes) } : undefined;
    if (scratch && use) {
      const { address } = scratch.take(threads, use.bytes);
      for (const args of calls) args[use.argument] = address;
    }
    let ms = 0;
    for (let first = 0; first < calls.length; first += MOST_CALLS)
      ms += runRound(
        facts,
        calls.length > MOST_CALLS ? calls.slice(first, first + MOST_CALLS) : calls,
        threads,
        results,
        use,
      );
    // A kernel only gets quicker, as the engine optimises it, but a run can be held up.
    facts.msPerWork = Math.min(ms / work, 1.25 * facts.msPerWork || Infinity);
    return results;
  } finally {
    scratch?.free();
  }
}

/** More scratch than this for each thread may not fit what the heap keeps in reserve. */
const LARGE_SCRATCH = 1 << 20;

function hasRoomFor(bytes: number): boolean {
  const heap = activeHeap() as Heap;
  const address = heap.allocateScratch(bytes);
  if (address >= 0) heap.free(address, bytes);
  return address >= 0;
}

/** A part of a range, and what the kernel returned for it. */
export interface Piece {
  readonly start: number;
  readonly end: number;
  readonly result: number;
}

/**
 * Cuts the range up to `length`, at multiples of `grain`, into calls of a kernel, and makes them. Where the cuts fall
 * depends on timing, so they must not change any result. Null, with nothing done, if the job is not one to share.
 */
export function shareRange(
  kernel: Kernel,
  work: number,
  length: number,
  grain: number,
  argumentsFor: (start: number, end: number) => number[],
  scratchBytes = 0,
): Piece[] | null {
  if (length <= grain || !isSharable(kernel, work)) return null;
  const threads = threadCount();
  if (scratchBytes > LARGE_SCRATCH && !hasRoomFor(threads * roundToBlock(scratchBytes))) return null;
  const wanted = Math.ceil((about(kernel).msPerWork * work) / CALL_MS / threads) * threads || 16;
  const step = Math.ceil(length / Math.min(Math.max(wanted, 2 * threads), MOST_CALLS) / grain) * grain;
  const calls: number[][] = [];
  for (let start = 0; start < length; start += step) calls.push(argumentsFor(start, Math.min(start + step, length)));
  return shareCalls(kernel, work, calls, scratchBytes).map((result, call) => ({
    start: call * step,
    end: Math.min((call + 1) * step, length),
    result,
  }));
}
