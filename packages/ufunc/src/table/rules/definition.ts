import type { DType } from '@ndlight/dtype/internal';
import type { Loop, Row } from '../../row.js';

/** The families of dtypes that can share a loop, as NumPy's type codes. */
const FAMILIES = {
  bool: '?',
  integer: 'bBhHiIlLqQ',
  /** The floats that processors have. */
  float: 'efd',
  extended: 'g',
  /** Every float. */
  real: 'efdg',
  complex: 'FDG',
  timedelta: 'm',
  time: 'mM',
  text: 'SU',
  void: 'V',
  object: 'O',
} as const;

/** A loop, or a function that makes one for the first of its dtypes. */
export type LoopSource = Loop | ((dtype: DType, dtypes: readonly DType[]) => Loop);

/** Loops by family, or by a signature of their own such as `'Mm->M'`. The first that fits the inputs is used. */
export type Loops = { readonly [Key in keyof typeof FAMILIES | `${string}->${string}`]?: LoopSource };

/** A ufunc as the table writes it. Its list of types, its type rule and its choice of loop all follow from `loops`. */
export interface Definition extends Omit<Row, 'serial' | 'types' | 'resolve' | 'loop'> {
  readonly loops: () => Loops;
  /** The signatures of each family's loops, with `x` for its dtype and `r` for that of a part. `x` throughout by default. */
  readonly signatures?: readonly string[];
  /** Whether object arrays are served by the loop that fits each value, or else by its method of the ufunc's name. */
  readonly delegatesObjects?: boolean;
  /** The function on `bigint` objects, where the 64-bit loop would lose their high bits. */
  readonly unbounded?: (a: bigint, b: bigint) => unknown;
  /** Refuses booleans, which would otherwise count as int8, with this advice. */
  readonly refusesBooleans?: string;
  /** Which integers beside a datetime or timedelta count as that many of its units; `'safe'` leaves out uint64. */
  readonly countsTicks?: 'all' | 'safe';
  /** Whether a boolean can be the factor of a timedelta, as integers can. */
  readonly scalesByBooleans?: boolean;
  /** Chooses the dtypes ahead of the search through `loops`, unless it returns nothing. */
  readonly prefer?: (inputs: readonly DType[], request: Parameters<Row['resolve']>[0]) => readonly DType[] | undefined;
}

/** One of a ufunc's loops, with the type codes of its inputs and then its outputs. */
export interface Entry {
  readonly codes: string;
  readonly source: LoopSource;
}

/** A dtype's type code. The two spellings of each 64-bit integer are one here. */
export const codeOf = (dtype: DType): string => mergeCodes(dtype.char);

/** Spells `long long` as `long`. */
export const mergeCodes = (codes: string): string => codes.replaceAll('q', 'l').replaceAll('Q', 'L');

/** Expands the families of a definition into one entry for each loop. */
export function listEntries(loops: Loops, { nin, nout = 1, signatures }: Definition): Entry[] {
  const patterns = signatures ?? ['x'.repeat(nin + nout)];
  return Object.entries(loops).flatMap(([key, source]) => {
    const family = FAMILIES[key as keyof typeof FAMILIES];
    const spell = (code: string): string[] =>
      patterns.map((pattern) =>
        pattern.replaceAll('x', code).replace('r', 'FDG'.includes(code) ? code.toLowerCase() : code),
      );
    const spelled = family ? [...family].flatMap(spell) : [key];
    return spelled.map((signature) => ({ codes: signature.replace('->', ''), source: source as LoopSource }));
  });
}

/** The loop of an entry, for dtypes that have its codes. */
export const makeLoop = ({ source }: Entry, dtypes: readonly DType[]): Loop =>
  typeof source === 'function' ? source(dtypes[0], dtypes) : source;
