import { errorState, type Run, type TileVisitor, type Twins } from '@ndlight/buffer/internal';
import { groupSize, type MapProgram } from '@ndlight/kernels';
import { mapKernel, type Span } from './map-kernel.js';
import type { ScalarLoop } from './scalar-loop.js';

/** Elements per kernel call: the engine optimises between calls, and each call may try the quick checks again. */
const STRETCH = 16384;

/** Computes tiles whose operands lie in one way. What its kernels leave undone goes to their twin. */
export class TileLoop {
  private readonly quick: Twins<Span>;
  private readonly exact: Twins<Span>;
  private readonly underflow: Twins<Span>;
  private readonly canRaise: boolean;
  private readonly groupSize: number;

  constructor(program: MapProgram | undefined, scalar: ScalarLoop, flags: number[]) {
    this.quick = mapKernel({ program, scalar, flags, vigilance: 'quick' });
    this.exact = mapKernel({ program, scalar, flags, vigilance: 'exact' });
    this.underflow = mapKernel({ program, scalar, flags, vigilance: 'underflow' });
    this.canRaise = !!program?.steps.some(({ raises }) => raises);
    this.groupSize = program ? groupSize(program) : 1;
  }

  private get usual(): Twins<Span> {
    return this.canRaise && errorState().under !== 'ignore' ? this.underflow : this.quick;
  }

  /** Whether a job of this size is one for Wasm, whose operands must be in the heap. */
  takesWasm(size: number): boolean {
    return this.usual.wasmFor(size) !== null;
  }

  /** Computes a tile with the twin, wherever it lies. */
  readonly inJavaScript: TileVisitor = (runs, count, rows) => {
    this.quick.twin(runs, 0, count, 0, rows);
  };

  /** Computes a tile that lies in the heap. */
  readonly inWasm: TileVisitor = (runs, count, rows) => {
    if (count * rows <= STRETCH) this.stretch(runs, 0, count, 0, rows);
    else if (count <= STRETCH) {
      const band = Math.floor(STRETCH / count);
      for (let row = 0; row < rows; row += band) this.stretch(runs, 0, count, row, Math.min(row + band, rows));
    } else {
      for (let row = 0; row < rows; row++) {
        for (let start = 0; start < count; start += STRETCH)
          this.stretch(runs, start, Math.min(start + STRETCH, count), row, row + 1);
      }
    }
  };

  private stretch(runs: readonly Run[], start: number, end: number, row: number, endRow: number): void {
    for (let kernel = this.usual; row < endRow; row++) {
      const reached = kernel.pick((end - start) * (endRow - row))(runs, start, end, row, endRow);
      if (reached === (endRow - row) * end) return;
      if (this.canRaise && kernel === this.quick) kernel = this.exact;
      row += Math.floor(reached / end);
      this.finishRow(kernel, runs, reached % end, end, row);
    }
  }

  private finishRow(careful: Twins<Span>, runs: readonly Run[], start: number, end: number, row: number): void {
    for (let position = start, detour = 0; position < end; ) {
      const reached = careful.pick(end - position)(runs, position, end, row, row + 1);
      // Where most groups are declined, ever longer detours save the wasted attempts.
      detour = reached <= position && detour ? 2 * detour : this.groupSize;
      position = Math.min(end, reached + detour);
      if (reached < end) careful.twin(runs, reached, position, row, row + 1);
    }
  }
}
