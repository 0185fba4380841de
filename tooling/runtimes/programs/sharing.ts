import type * as Library from 'ndlight';
import type { Np } from './checks.js';

/** What became of large work. */
export interface Sharing {
  threads: number;
  workerTookPart: boolean;
  /** The jobs whose bits were not those of one thread. */
  differing: string[];
}

const N = 1 << 18;

let callerIdles = false;

/** Lets this thread's kernels wait a little and fail. Whatever is computed then was computed by a worker. */
function interceptKernels(): void {
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(target, args) {
      const kernel = Reflect.construct(target, args).exports.run;
      const run = (...numbers: number[]): unknown => {
        if (!callerIdles) return kernel(...numbers);
        for (const until = performance.now() + 1; performance.now() < until; );
        throw new Error('this thread is idle');
      };
      return { exports: { run } };
    },
  });
}

function workerTakesPart(np: Np, x: Library.NDArray): boolean {
  const out = np.zeros(N);
  np.count_nonzero(out);
  callerIdles = true;
  try {
    np.exp(x, { out });
  } catch {
    // The calls that this thread took have failed.
  }
  callerIdles = false;
  return Number(np.count_nonzero(out)) > N / 256;
}

function jobsOn(np: Np, x: Library.NDArray): Record<string, () => unknown> {
  const matrix = x.reshape(512, 512);
  const order = np.random.default_rng(1).permutation(N);
  return {
    ufunc: () => np.sin(x),
    'fused calls': () => np.exp(x.multiply(x).negative()).add(x),
    sum: () => np.sum(x),
    'sum of columns': () => np.sum(matrix, 0),
    cast: () => matrix.T.astype('f4', { order: 'C' }),
    gather: () => x.get(order),
    matmul: () => np.matmul(matrix.get(':128'), matrix),
    sort: () => np.sort(matrix),
    fft: () => np.fft.rfft(matrix),
  };
}

/** Does large work, with a `pause` between rounds, until a worker joins in or `patienceMs` have passed. */
export async function shareWork(np: Np, patienceMs: number, pause?: () => Promise<unknown>): Promise<Sharing> {
  interceptKernels();
  const x = np.random.default_rng(0).standard_normal(N);
  const jobs = Object.entries(jobsOn(np, x));
  const bitsOf = (job: () => unknown): Uint8Array => np.asarray(job() as Library.NDArray).tobytes();

  const threads = np.get_num_threads();
  np.set_num_threads(1);
  const alone = jobs.map(([, job]) => bitsOf(job));
  np.set_num_threads(threads);

  const differing = new Set<string>();
  const compare = (): void => {
    for (const [i, [name, job]] of jobs.entries()) {
      if (bitsOf(job).some((byte, at) => byte !== alone[i][at])) differing.add(name);
    }
  };
  let workerTookPart = false;
  for (const until = performance.now() + patienceMs; !workerTookPart && performance.now() < until; ) {
    compare();
    if (pause) await pause();
    workerTookPart = workerTakesPart(np, x);
  }
  for (let round = 0; round < 2; round++) compare();
  return { threads, workerTookPart, differing: [...differing] };
}
