import type { ArrayInput, NDArray, Order } from '@ndlight/buffer/internal';
import type { Casting, DTypeLike } from '@ndlight/dtype/internal';
import type { Ellipsis } from '@ndlight/indexing/internal';
import type { LoopSignature } from './signature.js';

/** The keywords of a ufunc call. */
export interface UfuncKeywords {
  /** Where to write: an array, or for several outputs a list of arrays and `null`s. `Ellipsis` asks for new arrays, even with no dimensions. */
  readonly out?: NDArray | readonly (NDArray | null)[] | typeof Ellipsis | null;
  /** Which elements to compute. The others keep what `out` holds. */
  readonly where?: ArrayInput;
  /** The casts allowed to and from the loop's dtypes; `'same_kind'` by default. */
  readonly casting?: Casting;
  /** The layout of a new result; by default `'K'`, that of the inputs. */
  readonly order?: Order | null;
  /** The dtype to compute in. */
  readonly dtype?: DTypeLike | null;
  /** The dtypes of the whole loop. */
  readonly signature?: LoopSignature | null;
}
