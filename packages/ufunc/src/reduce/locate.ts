import { copyInto, heapKernel, memoize, type NDArray, toArray, wasmEnabled } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { type ElementType, locateLoop } from '@ndlight/kernels';
import { elementType } from '../driver/vector-types.js';
import { Arrangement } from './arrangement.js';
import { firstResult } from './engine.js';
import { placeOf } from './reader.js';
import { walkStack } from './walk.js';

const locateKernel = memoize((type: ElementType) =>
  heapKernel(['i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'f64'], null, locateLoop(type)),
);

/** Whether kernels can {@link locate} in the array. */
export const canLocate = ({ dtype }: NDArray): boolean => dtype.kind !== 'c' && !!elementType(dtype) && wasmEnabled();

/**
 * The first position along `axis` of each value in `wanted`, which has that axis with a length of one, as the result
 * does. NaN matches NaN. It is `null` if the heap has no room.
 */
export function locate(array: NDArray, axis: number, wanted: NDArray): NDArray | null {
  const dtype = array.dtype.char === 'e' ? builtin.float32 : array.dtype.native;
  const arrangement = new Arrangement(array, [axis]);
  return firstResult(['quick'], 0, (engine) => {
    if (engine.backend === 'scalar') return null;
    const kernel = locateKernel(elementType(dtype) as ElementType);
    const values = engine.allocate(arrangement.totalsShape, dtype);
    const positions = engine.allocate(arrangement.totalsShape, builtin.int64);
    copyInto(values, arrangement.arrange(wanted));
    copyInto(positions, toArray(-1n));
    walkStack(engine.reader(arrangement.view, dtype), arrangement, (source, tables, rows, width, slot, row) => {
      const { memory, address } = placeOf(positions, slot);
      kernel(source.address, tables, rows, width, placeOf(values, slot).address, address, row);
      const isFound = memory.i32[(address >> 2) + 1] >= 0;
      return arrangement.width === 1 && isFound;
    });
    return arrangement.restore(positions);
  });
}
