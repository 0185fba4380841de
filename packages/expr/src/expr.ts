import {
  type ArrayInput,
  definePositional,
  describe,
  fusing,
  memoizeWeakly,
  NDArray,
  type Scalar,
  weakKind,
} from '@ndlight/buffer/internal';
import { bindArguments, type Casting, checkCasting, isPlainObject, parseSignature } from '@ndlight/dtype/internal';
import type { Complex } from '@ndlight/scalars';
import { type Destination, evaluate } from './evaluate.js';
import { parse } from './parse.js';

/** Where {@link expr} writes its result. */
export interface ExprKeywords<Out extends NDArray = NDArray> {
  /** The array to fill. It may also be one of the inputs. */
  readonly out: Out;
  /** The casts allowed in the last step and to `out`; `'same_kind'` by default. */
  readonly casting?: Casting;
}

/** The two ways to call {@link expr}. */
export interface Expr {
  /** Computes an expression of plain values. */
  (pieces: TemplateStringsArray, ...values: (number | bigint | boolean | Complex)[]): Scalar;
  /** Computes an expression into a new array. */
  (pieces: TemplateStringsArray, ...values: ArrayInput[]): NDArray;
  /** Makes a tag that computes into `out`, and returns that. */
  <Out extends NDArray>(keywords: ExprKeywords<Out>): (pieces: TemplateStringsArray, ...values: ArrayInput[]) => Out;
}

// JavaScript hands a tag the same list each time that one place in a program runs.
const parsed = memoizeWeakly((pieces: readonly string[]) => parse(pieces));

/** Whether computing on a value can run no code of users', which could see or change what has been put off. */
const isData = (value: unknown): boolean =>
  value instanceof NDArray
    ? !value.dtype.hasobject
    : ArrayBuffer.isView(value) || typeof value === 'string' || weakKind(value) !== null;

const tag = definePositional('expr', (pieces: unknown, values: unknown[], destination?: Destination): unknown => {
  const { raw } = (pieces ?? {}) as Partial<TemplateStringsArray>;
  if (!Array.isArray(raw) || raw.length !== values.length + 1) {
    throw new TypeError(`expr is a template tag, as in expr\`2 * \${a}\`, and cannot be called on ${describe(pieces)}`);
  }
  const missing = values.indexOf(undefined);
  if (missing >= 0) throw new TypeError(`value ${missing + 1} of the expression is undefined`);
  const run = (): unknown => evaluate(parsed(Object.isFrozen(raw) ? raw : [...raw]), values, destination);
  return values.every(isData) ? fusing(run) : run();
});

function toDestination(keywords: object): Destination {
  const [out, casting] = bindArguments(parseSignature('expr', ['*', 'out', 'casting']), [keywords]);
  return { out, casting: casting === undefined ? undefined : checkCasting(casting as Casting) } as Destination;
}

/**
 * A template tag that gives arrays Python's operators, with their precedence, and every ufunc and `where` by name. The
 * result, its dtype and its floating-point errors are those of the separate calls, but the steps share one SIMD loop
 * and make no temporary arrays. `expr({ out })` is a tag that writes into `out`.
 *
 * A mistake in the text is a `SyntaxError` with a `line` and a `column`. Interpolated values are never read as code.
 *
 * @example
 * ```ts
 * const a = np.array([1, 2, 3]);
 * np.expr`2 * ${a} ** 2 + where(${a} > 1, ${a}, 0)`; // => array([ 2., 10., 21.])
 * np.expr({ out: a })`-${a} / 2`; // => array([-0.5, -1. , -1.5])
 * ```
 */
export const expr = function expr(first: unknown, ...values: unknown[]): unknown {
  if (!isPlainObject(first) || values.length > 0) return tag(first, values);
  const destination = toDestination(first);
  return (pieces: unknown, ...rest: unknown[]) => tag(pieces, rest, destination);
} as Expr;
