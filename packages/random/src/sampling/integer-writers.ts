// Single bounded integers, written to an array of any integer dtype.
import { elementsOf, type NDArray } from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import { WORD } from '../math/words.js';
import { bounded32, bounded64, narrowIntegers } from '../variates/bounded.js';
import type { Source } from '../variates/source.js';
import { wordsOf } from './draw.js';

/** A `number` where that is exact with room to subtract, since `bigint`s are slow. */
export type Whole = number | bigint;

export const bitsOf = (dtype: DType): number => (dtype.kind === 'b' ? 1 : 8 * dtype.itemsize);

/** Writes integer `i`, from `low` to `low + span`. */
type Writer = (i: number, low: Whole, span: Whole) => void;

function wideWriter(source: Source, result: NDArray): Writer {
  const [out, words] = [elementsOf<BigInt64Array>(result), wordsOf(result)];
  return (i, low, span) => {
    const offset = span < WORD ? bounded32(source, Number(span)) : bounded64(source, BigInt(span));
    if (typeof low === 'number' && typeof offset === 'number') {
      words[2 * i] = low + offset;
      words[2 * i + 1] = Math.floor((low + offset) / 4294967296);
    } else out[i] = BigInt(low) + BigInt(offset);
  };
}

export function writerFor(source: Source, result: NDArray): Writer {
  if (result.itemsize === 8) return wideWriter(source, result);
  const out = elementsOf<Uint32Array>(result);
  const narrow = result.itemsize < 4 ? narrowIntegers(source, bitsOf(result.dtype)) : null;
  return (i, low, span) => {
    out[i] = (low as number) + (narrow ? narrow(span as number) : bounded32(source, span as number));
  };
}
