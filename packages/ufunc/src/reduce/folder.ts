import {
  convertsInLoop,
  defineKernel,
  elementType,
  isInexact,
  isSharable,
  memoizeWeakly,
  shareCalls,
  vectorOperation,
} from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import { type ElementType, type Fold, foldColumns, foldRows, type Vigilance } from '@ndlight/kernels';
import { type Folding, PAIRWISE_LEAF, type Reduction } from './reduction.js';
import { scalarFolder } from './scalar-folder.js';
import { foldable, raisingErrors, Vigilant } from './vigilance.js';

/** The dtype to read: the array's own if the kernel can widen it in registers, which saves gathering. */
function elementDType({ term, dtype, lanes }: Reduction, given: DType): DType {
  const wanted = term?.dtypes[0] ?? dtype;
  const fillsVectors = !isInexact(dtype) || lanes * given.itemsize >= 16;
  return fillsVectors && convertsInLoop(given, wanted) ? given : wanted;
}

/** What the kernels take of a reduction that reads `element`s, if they can run it. */
function toFold(reduction: Reduction, element: DType, isExact: boolean): Fold | undefined {
  const { loop, dtype, term, pairwise } = reduction;
  const combine = foldable(vectorOperation(loop, [dtype, dtype, dtype], 2), isExact);
  const makeTerm = term && foldable(vectorOperation(term.loop, term.dtypes, term.dtypes.length - 1), isExact);
  if (!combine || (term && !makeTerm) || reduction.element !== dtype) return undefined;
  // Integers total alike in any order, so their lanes can grow to fill a vector of the elements.
  const lanes =
    isInexact(dtype) || reduction.lanes === 1 ? reduction.lanes : Math.max(reduction.lanes, 16 / element.itemsize);
  const isWideSum = reduction.isSum && 'iu'.includes(dtype.kind) && dtype.itemsize === 8;
  const input = elementType(element) as ElementType;
  return { input, term: makeTerm, combine, lanes, leaf: pairwise ? PAIRWISE_LEAF : undefined, isWideSum };
}

/** Which way a tile is folded: along packed rows, along one row whose elements lie apart, or down columns. */
type Direction = 'rows' | 'spaced' | 'columns';

interface Variant {
  readonly reduction: Reduction;
  readonly element: DType;
  readonly direction: Direction;
  readonly isExact: boolean;
}

const foldKernel = defineKernel<Folding, Variant>({
  paysFrom: 512,
  accrues: true,
  wasm(compile, { reduction, element, direction, isExact }) {
    const fold = toFold(reduction, element, isExact);
    if (!fold) return null;
    const shortcut = direction === 'rows' && !fold.term && element === reduction.dtype ? reduction.shortcut : undefined;
    const build =
      direction === 'columns' ? foldColumns(fold) : foldRows({ ...fold, shortcut, isStrided: direction === 'spaced' });
    const kernel = compile(['i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'i32'], null, build);
    const run: Folding = ({ address, stride }, tables, rows, width, totals, centres, fresh) =>
      kernel(address, tables, rows, width > 1 ? width : stride, totals.address, centres.address, +fresh);
    run.together = {
      pays: (work) => isSharable(kernel, work),
      fold(tiles, work) {
        const calls = tiles.map(([{ address, stride }, tables, rows, width, totals, centres, fresh]) => [
          address,
          tables,
          rows,
          width > 1 ? width : stride,
          totals.address,
          centres.address,
          +fresh,
        ]);
        shareCalls(kernel, work, calls);
      },
    };
    return isExact ? (...args) => raisingErrors(args[0].memory, () => run(...args)) : run;
  },
  twin: ({ reduction, element }) => scalarFolder(reduction, element),
});

/** Folds tiles of one dtype for one reduction. */
export class Folder {
  /** The dtype in which it reads elements. */
  readonly element: DType;
  /** Whether kernels can do its work, given Wasm and memory in the heap. */
  readonly isVectorised: boolean;
  private readonly kernels: Record<Direction, Vigilant<Folding> | null> = { rows: null, spaced: null, columns: null };

  constructor(
    private readonly reduction: Reduction,
    given: DType,
  ) {
    const wanted = reduction.term?.dtypes[0] ?? reduction.element;
    this.isVectorised = toFold(reduction, wanted, false) !== undefined;
    this.element = this.isVectorised ? elementDType(reduction, given.native) : wanted;
  }

  /** The function that folds a tile. `work` is the size of the whole job. */
  pick(vigilance: Vigilance, work: number, stride: number, width: number, isInHeap: boolean): Folding {
    const { reduction, element } = this;
    const direction = width > 1 ? 'columns' : stride === element.itemsize ? 'rows' : 'spaced';
    const kernels = (this.kernels[direction] ??= new Vigilant((isExact) =>
      foldKernel({ reduction, element, direction, isExact }),
    ));
    return kernels.pick(vigilance, work, isInHeap);
  }
}

const folders = memoizeWeakly((reduction: Reduction) => memoizeWeakly((given: DType) => new Folder(reduction, given)));

/** The folder for arrays of `given`. */
export const folderFor = (reduction: Reduction, given: DType): Folder => folders(reduction)(given);
