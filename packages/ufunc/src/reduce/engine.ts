import { allocate, heapArray, memoize, memoizeWeakly, type NDArray } from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import { takeFlags, UNDERFLOW } from '@ndlight/scalars';
import { type Frame, kernelFrame } from '../driver/frame.js';
import { watchedErrors } from '../errstate.js';
import type { Folder, Reduction } from './folder.js';
import { Reader, TILE } from './reader.js';
import { scalarFolder } from './scalar-folder.js';
import { vectorFolder } from './vector-folder.js';

/** `quick` kernels look for no errors, `exact` ones do, and `scalar` loops serve where kernels cannot. */
export type Backend = 'quick' | 'exact' | 'scalar';

/** The heap had no room for an array that a kernel needs. */
class HeapFull extends Error {}

const scalarFolderOf = memoizeWeakly(scalarFolder);
const vectorFolderOf = memoize((status: number | undefined) =>
  memoizeWeakly((reduction: Reduction) =>
    memoizeWeakly((given: DType) => vectorFolder(reduction, given.native, status)),
  ),
);

/** One attempt at a reduction: its folders, and memory where they can reach it. */
export class Engine {
  private readonly frame: Frame | undefined;

  constructor(readonly backend: Backend) {
    this.frame = backend === 'scalar' ? undefined : kernelFrame();
    if (this.frame) this.frame.memory.i32[this.frame.address >> 2] = 0;
    takeFlags();
  }

  /** Where `exact` kernels report their errors. */
  get status(): number | undefined {
    return this.backend === 'exact' ? this.frame?.address : undefined;
  }

  /** The folder for arrays of `given`, unless kernels cannot do this reduction. */
  folder(reduction: Reduction, given: DType): Folder | null {
    return this.frame ? vectorFolderOf(this.status)(reduction)(given) : scalarFolderOf(reduction);
  }

  allocate(shape: readonly number[], dtype: DType): NDArray {
    const array = this.frame ? heapArray(shape, dtype) : allocate(shape, dtype);
    if (!array) throw new HeapFull();
    return array;
  }

  reader(array: NDArray, dtype: DType): Reader {
    if (!Reader.needsTile(array, dtype, !!this.frame)) return new Reader(array);
    return new Reader(array, this.allocate([Math.min(array.size, TILE)], dtype));
  }

  /** The errors that the folders have raised since the engine was made. */
  takeFlags(): number {
    const { frame } = this;
    return takeFlags() | (frame ? frame.memory.i32[frame.address >> 2] : 0);
  }
}

/**
 * Tries `attempt` on each of `backends` that can run, and then on the scalar one, until it gives a result. Only scalar
 * loops can tell underflow, so they take over if `raises` has it and the errstate cares.
 */
export function firstResult<T>(
  backends: readonly Backend[],
  raises: number,
  attempt: (engine: Engine) => T | undefined,
): T {
  if (kernelFrame() && !(raises & UNDERFLOW && watchedErrors() & UNDERFLOW)) {
    try {
      for (const backend of backends) {
        const result = attempt(new Engine(backend));
        if (result !== undefined) return result;
      }
    } catch (error) {
      if (!(error instanceof HeapFull)) throw error;
    }
  }
  return attempt(new Engine('scalar')) as T;
}
