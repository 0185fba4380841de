import { heapKernel, lazy } from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import {
  type Build,
  canFold,
  type ElementType,
  type Fold,
  foldColumns,
  foldRows,
  type Operation,
  reportingTo,
} from '@ndlight/kernels';
import { isInexact } from '../driver/cell-operation.js';
import { convertsInLoop, elementType, readsStrided, vectorOperation } from '../driver/vector-types.js';
import { type Folder, PAIRWISE_LEAF, type Reduction } from './folder.js';

type Kernel = (...args: number[]) => unknown;

const compile = (build: Build): Kernel => heapKernel(new Array<'i32'>(7).fill('i32'), null, build);

/** An operation that can carry a total, reporting its errors to the `i32` at `status` if that is given. */
export function foldable(operation: Operation | undefined, status?: number): Operation | undefined {
  if (!operation || !canFold(operation)) return undefined;
  return status === undefined ? operation : reportingTo(status, operation);
}

/** The dtype to read: the array's own if the kernel can widen it in registers, which saves gathering. */
function elementDType({ term, dtype, lanes }: Reduction, given: DType): DType {
  const wanted = term?.dtypes[0] ?? dtype;
  const fillsVectors = !isInexact(dtype) || lanes * given.itemsize >= 16;
  return fillsVectors && convertsInLoop(given, wanted) ? given : wanted;
}

/** The SIMD folder for arrays of `given`, if there is one. It looks for errors only if it has a `status` to write. */
export function vectorFolder(reduction: Reduction, given: DType, status?: number): Folder | null {
  const { loop, dtype, term, pairwise } = reduction;
  const combine = foldable(vectorOperation(loop, [dtype, dtype, dtype], 2), status);
  const makeTerm = term && foldable(vectorOperation(term.loop, term.dtypes, term.dtypes.length - 1), status);
  if (!combine || (term && !makeTerm) || reduction.element !== dtype) return null;
  const element = elementDType(reduction, given);
  // Integers total alike in any order, so their lanes can grow to fill a vector of the elements.
  const lanes =
    isInexact(dtype) || reduction.lanes === 1 ? reduction.lanes : Math.max(reduction.lanes, 16 / element.itemsize);
  const isWideSum = reduction.isSum && 'iu'.includes(dtype.kind) && dtype.itemsize === 8;
  const input = elementType(element) as ElementType;
  const fold: Fold = { input, term: makeTerm, combine, lanes, leaf: pairwise ? PAIRWISE_LEAF : undefined, isWideSum };
  const shortcut = !term && element === dtype ? reduction.shortcut : undefined;
  const alongRows = lazy(() => compile(foldRows({ ...fold, shortcut })));
  const alongSpaced = lazy(() => compile(foldRows({ ...fold, isStrided: true })));
  const downColumns = lazy(() => compile(foldColumns(fold)));
  return {
    element,
    readsStrided: readsStrided(element),
    fold({ address, stride }, tables, rows, width, totals, centres, fresh) {
      const kernel = width > 1 ? downColumns : stride === element.itemsize ? alongRows : alongSpaced;
      kernel()(address, tables, rows, width > 1 ? width : stride, totals.address, centres.address, +fresh);
    },
  };
}
