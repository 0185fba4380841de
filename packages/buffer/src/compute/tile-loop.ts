import { groupSize, type MapProgram } from '@ndlight/kernels';
import { errorState } from '../errstate.js';
import type { Run, TileVisitor } from '../iterate/tiling.js';
import type { Twins } from '../kernel.js';
import { SMALLEST_JOB } from '../threads/share.js';
import { fusedKernel, type Span, stepKernel } from './map-kernel.js';

/** Elements per kernel call: the engine optimises between calls, and each call may try the quick checks again. */
const STRETCH = 16384;

/** The twin of a fused kernel is quick, but takes a while to start. */
const FUSED_DETOUR = 512;

/** Computes tiles whose operands lie in one way. What its kernels leave undone goes to their twin. */
export class TileLoop {
  private readonly quick: Twins<Span>;
  private readonly exact: Twins<Span>;
  private readonly underflow: Twins<Span>;
  /** Whether the exact kernel takes over where the quick one has stopped. */
  private readonly needsExact: boolean;
  private readonly canUnderflow: boolean;
  /** The elements that the twin takes where a kernel has stopped. */
  private readonly detour: number;

  private readonly isFused: boolean;

  constructor(program: MapProgram | undefined, twin: Span, flags: number[]) {
    this.isFused = flags.length > 1;
    const kernel = this.isFused ? fusedKernel : stepKernel;
    this.quick = kernel({ program, twin, flags, vigilance: 'quick' });
    // These two may have to start in the middle of a row.
    const general = program && { ...program, rowLength: undefined };
    this.exact = kernel({ program: general, twin, flags, vigilance: 'exact' });
    this.underflow = kernel({ program: general, twin, flags, vigilance: 'underflow' });
    this.needsExact = !!program?.rowLength || !!program?.steps.some(({ raises }) => raises);
    this.canUnderflow = !!program?.steps.some(({ raises, isCast }) => raises || isCast);
    this.detour = this.isFused ? FUSED_DETOUR : program ? groupSize(program) : 1;
  }

  private get usual(): Twins<Span> {
    return this.canUnderflow && errorState().under !== 'ignore' ? this.underflow : this.quick;
  }

  /** Whether a job of this size is one for Wasm, whose operands must be in the heap. */
  takesWasm(size: number): boolean {
    return this.isFused || this.usual.wasmFor(size) !== null;
  }

  /** Computes a tile, with Wasm if that pays and can reach it. */
  compute(runs: Run[], count: number, rows: number): void {
    const isForWasm = runs.every(({ memory }) => memory.isHeap) && this.takesWasm(count * rows);
    (isForWasm ? this.inWasm : this.inJavaScript)(runs, count, rows);
  }

  /** Computes a tile with the twin, wherever it lies. */
  readonly inJavaScript: TileVisitor = (runs, count, rows) => {
    this.quick.twin(runs, 0, count, 0, rows);
  };

  /** Computes a tile that lies in the heap. */
  readonly inWasm: TileVisitor = (runs, count, rows) => {
    const size = count * rows;
    const left = size >= SMALLEST_JOB && this.usual.pick(size).share?.(runs, count, rows);
    if (left) for (const area of left) this.inStretches(runs, ...area);
    else if (size <= STRETCH) this.stretch(runs, 0, count, 0, rows);
    else this.inStretches(runs, 0, count, 0, rows);
  };

  private inStretches(runs: readonly Run[], start: number, end: number, firstRow: number, endRow: number): void {
    const band = Math.ceil(STRETCH / (end - start));
    for (let row = firstRow; row < endRow; row += band) {
      for (let column = start; column < end; column += STRETCH)
        this.stretch(runs, column, Math.min(column + STRETCH, end), row, Math.min(row + band, endRow));
    }
  }

  private stretch(runs: readonly Run[], start: number, end: number, row: number, endRow: number): void {
    for (let kernel = this.usual; row < endRow; row++) {
      const reached = kernel.pick((end - start) * (endRow - row))(runs, start, end, row, endRow);
      if (reached === (endRow - row) * end) return;
      if (this.needsExact && kernel === this.quick) kernel = this.exact;
      row += Math.floor(reached / end);
      this.finishRow(kernel, runs, reached % end, end, row);
    }
  }

  private finishRow(careful: Twins<Span>, runs: readonly Run[], start: number, end: number, row: number): void {
    for (let position = start, detour = 0; position < end; ) {
      const reached = careful.pick(end - position)(runs, position, end, row, row + 1);
      // Where most groups are declined, ever longer detours save the wasted attempts.
      detour = reached <= position && detour ? 2 * detour : this.detour;
      position = Math.min(end, reached + detour);
      if (reached < end) careful.twin(runs, reached, position, row, row + 1);
    }
  }
}
