// What the calling thread and the workers agree on. A job is one kernel and a list of calls to it, on a shared board.
// Each thread claims calls one at a time, from its own place in the list on, so it tends to get the memory it had before.

/** The most calls in one job, and the most arguments of one call. */
export const MOST_CALLS = 256;
const MOST_ARGUMENTS = 24;
/** The longest module that a job can carry. */
export const MOST_CODE = 1 << 18;

// The board's `i32` words. Those that change during a job have cache lines of their own.
/** The number of the job, which is odd while the board is being written. */
export const JOB = 0;
export const KERNEL = 1;
export const CODE_LENGTH = 2;
export const CALLS = 3;
export const ARITY = 4;
export const THREADS = 5;
/** Which argument is the address of scratch memory, or -1, and the bytes of it that each thread has. */
export const SCRATCH_ARGUMENT = 6;
export const SCRATCH_BYTES = 7;
/** The workers that have started, and those that are asleep. */
export const READY = 16;
export const SLEEPERS = 17;
/** The calls that workers have finished; whether the caller sleeps until they do; and whether one of them trapped. */
export const DONE = 32;
export const WAITING = 33;
export const FAILED = 34;
/** A word for each call, which holds the job's number until a thread claims it. */
export const CLAIMS = 48;

/** Where its `f64` numbers start: for each call its result, then its arguments. */
export const NUMBERS: number = (CLAIMS + MOST_CALLS) / 2;
export const ROW: number = 1 + MOST_ARGUMENTS;
/** The byte at which the kernel's module starts. */
export const CODE: number = 8 * (NUMBERS + MOST_CALLS * ROW);

/** How long a worker looks for the next job before it sleeps. Waking it takes about as long. */
const SPIN_MS = 0.15;
const MOST_KERNELS = 512;

/** A worker's whole program, as text, so that it needs no file and no bundler can change it. */
export const WORKER_SOURCE: string = `function work({ memory, board, thread }) {
  const words = new Int32Array(board), numbers = new Float64Array(board), kernels = new Map();
  Atomics.add(words, ${READY}, 1);
  for (let job = 0; ; ) {
    const until = thread < words[${THREADS}] ? performance.now() + ${SPIN_MS} : 0;
    for (let turn = 0; Atomics.load(words, ${JOB}) === job; turn++) {
      if (turn % 64 > 0 || performance.now() < until) continue;
      Atomics.add(words, ${SLEEPERS}, 1);
      Atomics.wait(words, ${JOB}, job);
      Atomics.sub(words, ${SLEEPERS}, 1);
    }
    job = Atomics.load(words, ${JOB});
    const id = words[${KERNEL}], calls = words[${CALLS}], threads = words[${THREADS}];
    if (job & 1 || thread >= threads) continue;
    if (!kernels.has(id)) {
      const code = new Uint8Array(board, ${CODE}, words[${CODE_LENGTH}]).slice();
      if (Atomics.load(words, ${JOB}) !== job) continue;
      if (kernels.size >= ${MOST_KERNELS}) kernels.clear();
      kernels.set(id, new WebAssembly.Instance(new WebAssembly.Module(code), { env: { memory } }).exports.run);
    }
    const kernel = kernels.get(id), args = [];
    for (let step = 0, first = Math.floor((calls * thread) / threads); step < calls; step++) {
      const call = (first + step) % calls, at = ${NUMBERS} + call * ${ROW};
      if (words[${CLAIMS} + call] !== job || Atomics.compareExchange(words, ${CLAIMS} + call, job, -1) !== job) continue;
      for (let i = 0; i < words[${ARITY}]; i++) args[i] = numbers[at + 1 + i];
      if (words[${SCRATCH_ARGUMENT}] >= 0) args[words[${SCRATCH_ARGUMENT}]] += thread * words[${SCRATCH_BYTES}];
      try {
        numbers[at] = kernel(...args) ?? 0;
      } catch {
        words[${FAILED}] = 1;
      }
      Atomics.add(words, ${DONE}, 1);
      if (Atomics.load(words, ${WAITING})) Atomics.notify(words, ${DONE});
    }
  }
}`;
