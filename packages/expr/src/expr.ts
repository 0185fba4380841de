import {
  type ArrayInput,
  definePositional,
  describe,
  memoizeWeakly,
  type NDArray,
  type Scalar,
  wasmEnabled,
} from '@ndlight/buffer/internal';
import { bindArguments, type Casting, checkCasting, isPlainObject, parseSignature } from '@ndlight/dtype/internal';
import type { Complex } from '@ndlight/scalars';
import { type CallSite, type Destination, Evaluation } from './evaluate.js';
import { runFused } from './fuse.js';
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
const callSite = memoizeWeakly(
  (pieces: readonly string[]): CallSite => ({ expression: parse(pieces), loops: new Map() }),
);

const evaluate = definePositional('expr', (pieces: unknown, values: unknown[], destination?: Destination): unknown => {
  const { raw } = (pieces ?? {}) as Partial<TemplateStringsArray>;
  if (!Array.isArray(raw) || raw.length !== values.length + 1) {
    throw new TypeError(`expr is a template tag, as in expr\`2 * \${a}\`, and cannot be called on ${describe(pieces)}`);
  }
  const missing = values.indexOf(undefined);
  if (missing >= 0) throw new TypeError(`value ${missing + 1} of the expression is undefined`);
  const site = callSite(Object.isFrozen(raw) ? raw : [...raw]);
  const known = !destination && wasmEnabled() && site.replay?.(values);
  return known ? runFused(known) : new Evaluation(site).run(values, destination);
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
  if (!isPlainObject(first) || values.length > 0) return evaluate(first, values);
  const destination = toDestination(first);
  return (pieces: unknown, ...rest: unknown[]) => evaluate(pieces, rest, destination);
} as Expr;
