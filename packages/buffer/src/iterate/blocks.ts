import type { DType } from '@ndlight/dtype/internal';
import { sameShape, sizeOf } from '../array/dims.js';
import type { NDArray } from '../array/ndarray.js';
import { moveItems } from '../cast/move.js';
import { type CastStep, castSteps } from '../cast/steps.js';
import { wasmEnabled } from '../memory/heap.js';
import { Scratch } from '../memory/scratch.js';
import { isAligned } from '../views/geometry.js';
import { checkStillThere, runOver } from './runs.js';
import { type IterationOrder, type Run, tilingOf } from './tiling.js';

/** Several blocks fit in the second-level cache together. Copies to and from users' buffers slow down on smaller ones. */
const BLOCK_BYTES = 32768;
/** The most elements in a block, unless the caller asks for another length. */
export const BLOCK_LENGTH = 4096;
/** Runs shorter than this are packed several to a block. */
const SHORT_RUN = 128;

/** An array, and the dtype in which a loop wants to see it. */
export interface BlockOperand {
  array: NDArray;
  dtype: DType;
  /** Whether the loop fills the block. It is then not loaded, unless `read` says so too. */
  write?: boolean;
  read?: boolean;
  /** Whether the loop takes an array of one element as a block with a stride of zero, which saves repeating it. */
  takesConstant?: boolean;
}

type BlockVisitor = (blocks: Run[], count: number) => void;

export interface BlockOptions {
  order?: IterationOrder;
  /** The most elements in a block. */
  length?: number;
}

/** Whether kernels work on this dtype, so that its blocks must be in the heap. */
const servesKernels = (dtype: DType): boolean => !'SUVO'.includes(dtype.kind);

/** Brings one operand's elements to and from a loop. Strides, byte order, alignment and casts are all dealt with here. */
class Stage {
  /** What the loop sees. */
  readonly block: Run;
  private readonly piece: Run;
  private readonly stored: DType;
  private readonly loads: readonly CastStep[] | null;
  private readonly stores: readonly CastStep[] | null;
  private readonly needsHeap: boolean;
  private readonly isConstant: boolean;
  /** Blocks for the stored dtype, the loop's, and those between. */
  private readonly buffers: (Run | undefined)[] = [];
  private inPlace = false;
  private loadedAddress = -1;
  private loadedLength = 0;

  constructor(
    private readonly operand: BlockOperand,
    private readonly capacity: number,
    private readonly scratch: Scratch,
  ) {
    const { array, dtype, write, read } = operand;
    const { memory } = array.$storage;
    this.stored = array.dtype;
    this.block = { memory, address: 0, stride: dtype.itemsize, rowStride: 0 };
    this.piece = { memory, address: 0, stride: 0, rowStride: 0 };
    this.loads = !write || read ? castSteps(array.dtype, dtype) : null;
    this.stores = write ? castSteps(dtype, array.dtype) : null;
    this.needsHeap = !memory.isHeap && servesKernels(array.dtype) && wasmEnabled();
    this.isConstant = !!operand.takesConstant && array.size === 1;
  }

  private buffer(slot: number, dtype: DType): Run {
    this.buffers[slot] ??= this.scratch.take(this.capacity, dtype.itemsize, servesKernels(dtype));
    return this.buffers[slot];
  }

  /** Runs `steps` from `source` to `target`, through blocks of their own. */
  private convert(steps: readonly CastStep[], source: Run, target: Run, length: number, firstSlot: number): void {
    for (let i = 0; i < steps.length; i++) {
      const next = i === steps.length - 1 ? target : this.buffer(firstSlot + 2 * i, steps[i].to);
      steps[i].run(source, next, length);
      source = next;
    }
  }

  private packed(count: number): Run {
    const packed = this.buffer(0, this.stored);
    packed.rowStride = count * packed.stride;
    return packed;
  }

  load(run: Run, address: number, count: number, rows: number): void {
    const { piece, block, loads, stored } = this;
    if (this.isConstant) count = rows = 1;
    const length = count * rows;
    // A broadcast operand's block is the same time after time.
    const position = run.stride === 0 && run.rowStride === 0 ? run.address : address;
    if (!this.stores && position === this.loadedAddress && length <= this.loadedLength) return;
    this.loadedAddress = position;
    this.loadedLength = length;

    piece.address = address;
    piece.stride = count === 1 ? stored.itemsize : run.stride;
    piece.rowStride = run.rowStride;
    this.inPlace =
      !this.needsHeap &&
      piece.stride === stored.itemsize &&
      (rows === 1 || run.rowStride === count * stored.itemsize) &&
      address % stored.alignment === 0;
    const source = this.inPlace ? piece : this.packed(count);
    if (loads && !this.inPlace) moveItems(stored, piece, source, count, rows);
    const steps = (loads ?? this.stores) as readonly CastStep[];
    const seen = steps.length ? this.buffer(1, this.operand.dtype) : source;
    if (loads) this.convert(loads, source, seen, length, 2);
    block.memory = seen.memory;
    block.address = seen.address;
    block.stride = this.isConstant ? 0 : this.operand.dtype.itemsize;
  }

  store(count: number, rows: number): void {
    if (!this.stores) return;
    const target = this.inPlace ? this.piece : this.packed(count);
    this.convert(this.stores, this.block, target, count * rows, 3);
    if (!this.inPlace) moveItems(this.stored, target, this.piece, count, rows);
  }
}

function liesAsWanted({ array, dtype }: BlockOperand, shape: readonly number[]): boolean {
  const isPacked = array.$dtype === dtype && array.$form.isC && sameShape(array.$shape, shape);
  return isPacked && array.$storage.memory.isHeap && isAligned(array);
}

function visitInPlace(operands: readonly BlockOperand[], size: number, capacity: number, visit: BlockVisitor): void {
  const blocks = operands.map(({ array }) => runOver(array, array.itemsize));
  for (let first = 0; first < size; first += capacity) {
    visit(blocks, Math.min(capacity, size - first));
    for (const block of blocks) block.address += capacity * block.stride;
  }
}

/**
 * The block path. Broadcasts the operands to `shape` and hands the loop their elements in blocks that are contiguous,
 * aligned and of the wanted dtypes, and for numbers and times in the heap when Wasm is on. An operand that is already
 * so is not copied. The loop must not change a block that it only reads. Casts raise flags but do not signal them.
 * Records must already have the wanted dtype, since only whole arrays can be cast field by field.
 */
export function forEachBlock(
  shape: readonly number[],
  operands: readonly BlockOperand[],
  visit: BlockVisitor,
  options: BlockOptions = {},
): void {
  let widest = 1;
  for (const { array, dtype } of operands) widest = Math.max(widest, array.$dtype.itemsize, dtype.itemsize);
  const capacity = Math.min(sizeOf(shape), options.length ?? Math.min(BLOCK_LENGTH, Math.ceil(BLOCK_BYTES / widest)));
  if (operands.every((operand) => liesAsWanted(operand, shape))) {
    visitInPlace(operands, sizeOf(shape), capacity, visit);
    return;
  }
  const scratch = new Scratch();
  const stages = operands.map((operand) => new Stage(operand, capacity, scratch));
  const blocks = stages.map((stage) => stage.block);
  const visitTile = (runs: Run[], count: number, rows: number): void => {
    const rowsAtOnce = count < SHORT_RUN ? Math.max(1, Math.floor(capacity / count)) : 1;
    for (let row = 0; row < rows; row += rowsAtOnce) {
      const height = Math.min(rowsAtOnce, rows - row);
      for (let first = 0; first < count; first += capacity) {
        const width = Math.min(capacity, count - first);
        for (let i = 0; i < stages.length; i++) {
          const run = runs[i];
          stages[i].load(run, run.address + row * run.rowStride + first * run.stride, width, height);
        }
        visit(blocks, width * height);
        for (let i = 0; i < stages.length; i++) stages[i].store(width, height);
      }
    }
  };
  try {
    const arrays = operands.map(({ array }) => array);
    tilingOf(shape, arrays, options.order).visit(arrays, visitTile);
    checkStillThere(arrays);
  } finally {
    scratch.free();
  }
}
