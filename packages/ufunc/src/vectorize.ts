import {
  allocate,
  astype,
  broadcastShapes,
  broadcastTo,
  callOut,
  cellsOf,
  copyOf,
  define,
  definePositional,
  describe,
  formatShape,
  fromCells,
  type NDArray,
  requireFunction,
  reshape,
  type Scalar,
  sizeOf,
  toArray,
  toResult,
} from '@ndlight/buffer/internal';
import { builtin, type DType, type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import { getArray } from '@ndlight/indexing/internal';
import { callRow } from './driver/call.js';
import { type ElementFunction, functionRow } from './frompyfunc.js';

type Callback = (...args: unknown[]) => unknown;

/** What {@link vectorize} makes: it gives an array, a plain value for plain inputs, or a list of them for several outputs. */
export type Vectorized = (...args: unknown[]) => NDArray | Scalar | (NDArray | Scalar)[];

/** The names of the core dimensions of each input and output. */
interface CoreSignature {
  readonly inputs: string[][];
  readonly outputs: string[][];
}

function parseCoreSignature(text: string): CoreSignature {
  const sides = String(text).replace(/\s/g, '').split('->');
  const isValid = (side: string): boolean => /^(,\((\w+(,\w+)*)?\))+$/.test(`,${side}`);
  if (sides.length !== 2 || !sides.every(isValid)) throw new ValueError(`invalid signature ${describe(text)}`);
  const [inputs, outputs] = sides.map((side) =>
    side
      .slice(1, -1)
      .split('),(')
      .map((names) => (names ? names.split(',') : [])),
  );
  return { inputs, outputs };
}

/** Text keeps its kind, and takes its length from all the results. */
const unsized = (dtype: DType): DType => ('SU'.includes(dtype.kind) ? toDType(dtype.kind) : dtype);

function noInputs(): never {
  throw new ValueError('vectorize needs otypes for empty inputs');
}

/** Calls `func` once for each element. Without `otypes` its first result decides their number and dtypes. */
function mapElements(func: Callback, args: readonly unknown[], otypes?: readonly DType[]): NDArray[] {
  const [results] = callRow(
    functionRow(func, args.length, 1),
    args.map((arg) => toArray(arg as never, builtin.object)),
    { order: 'C' },
  );
  const values: unknown[] = cellsOf(results);
  if (!otypes && values.length === 0) noInputs();
  const [first] = values;
  const count = otypes?.length ?? (Array.isArray(first) ? first.length : 1);
  const isList = otypes ? count > 1 : Array.isArray(first);
  return Array.from({ length: count }, (_, position) => {
    const column = isList ? values.map((value) => outputsOf(value, count)[position]) : values;
    const dtype = otypes?.[position] ?? toArray(column[0] as never).dtype;
    return astype(fromCells(column as never[], results.$shape, builtin.object), unsized(dtype));
  });
}

function outputsOf(result: unknown, count: number): unknown[] {
  if (Array.isArray(result) && result.length === count) return result;
  throw new ValueError(`the function must return a list of ${count} values, not ${describe(result)}`);
}

const misfit = (shape: readonly number[], names: readonly string[]): Error =>
  new ValueError(`shape ${formatShape(shape)} does not fit the core dimensions (${names})`);

/** Notes the lengths of an array's last axes under their names, which must agree with those noted before. */
function matchCore(sizes: Map<string, number>, names: readonly string[], shape: readonly number[]): void {
  for (const [position, name] of names.entries()) {
    const length = shape[shape.length - names.length + position];
    if (length === undefined || (sizes.get(name) ?? length) !== length) {
      throw misfit(
        shape,
        names.map((each) => `${each}=${sizes.get(each) ?? '?'}`),
      );
    }
    sizes.set(name, length);
  }
}

/** Calls `func` once for each set of sub-arrays that the signature describes. */
function mapCores(
  func: Callback,
  args: readonly unknown[],
  { inputs, outputs }: CoreSignature,
  otypes?: readonly DType[],
): NDArray[] {
  if (args.length !== inputs.length)
    throw new TypeError(`the signature takes ${inputs.length} arguments, not ${args.length}`);
  const sizes = new Map<string, number>();
  const coreShape = (names: readonly string[]): number[] => names.map((name) => sizes.get(name) ?? noInputs());
  const arrays = args.map((arg) => toArray(arg as never));
  for (const [position, array] of arrays.entries()) matchCore(sizes, inputs[position], array.$shape);
  const shape = broadcastShapes(
    arrays.map((array, position) => array.$shape.slice(0, array.ndim - inputs[position].length)),
  );
  const stacks = arrays.map((array, position) => broadcastTo(array, [...shape, ...coreShape(inputs[position])]));
  const pieces: NDArray[][] = outputs.map(() => []);
  for (let flat = 0; flat < sizeOf(shape); flat++) {
    const index = shape.map((length, axis) => Math.floor(flat / sizeOf(shape.slice(axis + 1))) % length);
    const result = callOut(() => func(...stacks.map((stack) => toResult(getArray(stack, ...index)))));
    for (const [position, value] of (outputs.length > 1 ? outputsOf(result, outputs.length) : [result]).entries()) {
      // A copy, since the function may return the same array each time.
      const piece = copyOf(toArray(value as never));
      matchCore(sizes, outputs[position], piece.$shape);
      if (piece.ndim !== outputs[position].length) throw misfit(piece.$shape, outputs[position]);
      pieces[position].push(piece);
    }
  }
  return pieces.map((own, position) => {
    const dtype = otypes?.[position] ?? own[0]?.dtype ?? noInputs();
    const stacked = own.length ? toArray(own) : allocate([0], builtin.bool);
    return reshape(astype(stacked, unsized(dtype)), [...shape, ...coreShape(outputs[position])]);
  });
}

/**
 * Makes a function of arrays from one of elements, with broadcasting. It calls `pyfunc` once for each element, so it
 * is a convenience, not a speed-up. `otypes` fixes the dtypes of the results, which otherwise follow the first, and a
 * list as a result means several outputs. `excluded` lists the positions of arguments to pass whole. A `signature` such
 * as `'(n),(n)->()'` passes sub-arrays in place of elements.
 *
 * @example
 * ```ts
 * const sign = np.vectorize((x: number) => (x < 0 ? 'minus' : 'plus'));
 * sign([1, -2]); // => array(['plus', 'minus'], dtype='<U5')
 * ```
 */
export const vectorize = define(
  'vectorize',
  ['pyfunc', '=', 'otypes', 'doc', 'excluded', 'cache', 'signature'],
  (
    pyfunc: ElementFunction,
    otypes?: string | readonly DTypeLike[] | null,
    doc?: string | null,
    excluded?: Iterable<number> | null,
    _cache?: boolean,
    signature?: string | null,
  ): Vectorized => {
    requireFunction(pyfunc, 'vectorize');
    const dtypes = otypes == null ? undefined : [...otypes].map((spec) => toDType(spec));
    const core = signature == null ? undefined : parseCoreSignature(signature);
    const whole = new Set(excluded);
    const vectorized = definePositional(pyfunc.name, (...args: unknown[]) => {
      const mapped = args.filter((_, position) => !whole.has(position));
      if (mapped.length === 0) return callOut(() => pyfunc(...args)) as NDArray;
      const func = (...cells: unknown[]): unknown =>
        pyfunc(...args.map((arg, position) => (whole.has(position) ? arg : cells.shift())));
      const results = (core ? mapCores(func, mapped, core, dtypes) : mapElements(func, mapped, dtypes)).map(toResult);
      return results.length === 1 ? results[0] : results;
    });
    return Object.assign(vectorized, { pyfunc, doc });
  },
);
