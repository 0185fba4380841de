import type { NDArray } from '@ndlight/buffer/internal';
import type { DTypeLike, TagOf } from '@ndlight/dtype/internal';
import type { TextSource } from './decode.js';

/** Turns the text of a field into its value. */
export type Converter = (text: string) => unknown;

/** The keywords that `loadtxt` and `genfromtxt` share. */
export interface TableOptions {
  /** What starts a comment: `'#'` by default, or `null` for nothing. */
  comments?: string | readonly string[] | null;
  /** Whether to return the columns first: a transposed array, or a list of fields. */
  unpack?: boolean;
  /** The fewest dimensions of the result, 0 to 2. Axes of length one are dropped down to this. */
  ndmin?: number;
  /** The encoding of a file without a byte-order mark: UTF-8 by default. */
  encoding?: string | null;
  /** The most rows to read, not counting blank and comment lines. */
  max_rows?: number | null;
  /** The character around fields that hold delimiters, comment markers or line breaks. */
  quotechar?: string | null;
  /** The decimal mark. */
  decimal?: '.' | ',';
}

/** What reading rows of `Spec` gives. */
type Rows<Spec> = NDArray<TagOf<Spec>>;
type Unpacked<Spec> = TagOf<Spec> extends string ? Rows<Spec> : NDArray[];

/** The signatures of a function that reads a table. */
export interface TableReader<Options> {
  (fname: TextSource, options?: Options & { dtype?: undefined; names?: null }): NDArray<'float64'>;
  <const Spec extends NonNullable<DTypeLike>>(
    fname: TextSource,
    options: Options & { dtype: Spec; names?: null; unpack: true },
  ): Unpacked<Spec>;
  <const Spec extends NonNullable<DTypeLike>>(
    fname: TextSource,
    options: Options & { dtype: Spec; names?: null },
  ): Rows<Spec>;
  <const Spec extends NonNullable<DTypeLike>>(
    fname: TextSource,
    dtype: Spec,
    options?: Options & { names?: null; unpack?: false },
  ): Rows<Spec>;
  (fname: TextSource, options: Options & { dtype?: DTypeLike | null; unpack: true }): Iterable<NDArray>;
  (fname: TextSource, options: Options & { dtype?: DTypeLike | null }): NDArray;
  (fname: TextSource, dtype: DTypeLike | null, options?: Options): NDArray;
}
