import type { DType } from '@ndlight/dtype/internal';
import { type Kernel, type LaneType, laneOf, vectorOf } from '@ndlight/kernels';
import type { Compile } from '../kernel.js';
import { convertVectors, evenLanes, type Real, withZeros } from './vectors.js';

/** Elements that one turn of a cast kernel converts: a vector of the narrowest type. */
export const CAST_BATCH = 16;

/** The type of a dtype's numbers, if vectors can hold them. */
export function realTypeOf({ kind, itemsize }: DType): Real | null {
  const bits = kind === 'c' ? 4 * itemsize : 8 * itemsize;
  if (kind === 'M' || kind === 'm') return 'i64';
  if (bits > 64 || !'biufc'.includes(kind)) return null;
  return kind === 'b' ? 'bool' : (`${kind === 'c' ? 'f' : kind}${bits}` as Real);
}

const storedAs = (type: Real): LaneType => (type === 'bool' ? 'u8' : type === 'f16' ? 'u16' : type);

/**
 * Casts whole batches of native elements from one address to another. It stops before a batch that needs the scalar
 * cast, and returns how many elements it did.
 */
export type CastKernel = Kernel<['i32', 'i32', 'i32'], 'i32'>;

/** The kernel for two dtypes that have a {@link realTypeOf}. */
export function castKernel(compile: Compile, from: DType, to: DType): CastKernel {
  const [fromType, toType] = [realTypeOf(from), realTypeOf(to)] as Real[];
  return compile(['i32', 'i32', 'i32'], 'i32', (fn, source, target, count) => {
    fn.for(0, count, CAST_BATCH, (done) => {
      let declined = fn.constant('i32x4', 0);
      let vectors = Array.from({ length: from.itemsize }, (_, i) =>
        fn.load(vectorOf(storedAs(fromType)), source, 16 * i),
      );
      if (from.kind === 'c' && to.kind !== 'c') vectors = evenLanes(vectors, laneOf(vectors[0].type));
      vectors = convertVectors(vectors, fromType, toType, (mask) => {
        declined = declined.or(mask);
      });
      if (to.kind === 'c' && from.kind !== 'c') vectors = withZeros(vectors);
      fn.if(declined.anyTrue(), () => fn.return(done));
      for (const [i, vector] of vectors.entries()) fn.store('i8x16', target, vector, 16 * i);
      source.increase(CAST_BATCH * from.itemsize);
      target.increase(CAST_BATCH * to.itemsize);
    });
    return count;
  });
}
