import { builtin, type DType, toDType, tryDType } from '../dtype.js';
import { ValueError } from '../errors.js';
import { longdouble } from '../hierarchy.js';
import type { DTypeLike } from '../parse/spec.js';
import { weakDefault } from '../rules/promotion.js';
import type { TagOf, TypeTag } from '../type-tag.js';
import { realDType } from '../variants.js';
import { hasDType, query } from './query.js';
import { weakKindOf } from './values.js';

/** The range of an integer dtype. */
export interface IntegerInfo<Value = number | bigint> {
  readonly dtype: DType;
  readonly kind: string;
  readonly bits: number;
  readonly min: Value;
  readonly max: Value;
}

/** What calling `longdouble` returns, once arrays are loaded. */
type LongDouble = typeof longdouble extends (...args: never[]) => infer Scalar ? Scalar : unknown;

/** The limits of a floating-point dtype. */
export interface FloatInfo<Value = number | LongDouble> {
  /** The real dtype described: for a complex dtype, that of one part. */
  readonly dtype: DType;
  readonly bits: number;
  /** The gap from 1 to the next float above, which is `2 ** machep`. */
  readonly eps: Value;
  /** The gap from 1 to the next float below, which is `2 ** negep`. */
  readonly epsneg: Value;
  readonly machep: number;
  readonly negep: number;
  readonly max: Value;
  readonly min: Value;
  /** The first power of 2 that overflows. */
  readonly maxexp: number;
  /** The power of 2 of the smallest normal number. */
  readonly minexp: number;
  /** The bits in the exponent; `iexp` is the same. */
  readonly nexp: number;
  readonly iexp: number;
  /** The bits in the fraction. */
  readonly nmant: number;
  /** The decimal digits that are always kept. */
  readonly precision: number;
  /** `10 ** -precision`. */
  readonly resolution: Value;
  /** The smallest positive number with full precision; `tiny` is the same. */
  readonly smallest_normal: Value;
  readonly tiny: Value;
  readonly smallest_subnormal: Value;
}

type Subject = DTypeLike | number | bigint;
type ValueBy<D extends TypeTag, Wide, WideValue> = D extends Wide ? WideValue : number;

type LimitName = 'resolution' | 'eps' | 'epsneg' | 'tiny' | 'max' | 'subnormal';

/** Each format's exponent bits and fraction bits, and its limits in their shortest decimal form. */
const FORMATS: Readonly<Record<string, { nexp: number; nmant: number } & Record<LimitName, string>>> = {
  e: {
    nexp: 5,
    nmant: 10,
    resolution: '0.001',
    eps: '0.000977',
    epsneg: '0.0004883',
    tiny: '6.104e-05',
    max: '6.55e+04',
    subnormal: '6e-08',
  },
  f: {
    nexp: 8,
    nmant: 23,
    resolution: '1e-06',
    eps: '1.1920929e-07',
    epsneg: '5.9604645e-08',
    tiny: '1.1754944e-38',
    max: '3.4028235e+38',
    subnormal: '1e-45',
  },
  d: {
    nexp: 11,
    nmant: 52,
    resolution: '1e-15',
    eps: '2.220446049250313e-16',
    epsneg: '1.1102230246251565e-16',
    tiny: '2.2250738585072014e-308',
    max: '1.7976931348623157e+308',
    subnormal: '5e-324',
  },
  g: {
    nexp: 15,
    nmant: 63,
    resolution: '1e-18',
    eps: '1.084202172485504434e-19',
    epsneg: '5.42101086242752217e-20',
    tiny: '3.3621031431120935063e-4932',
    max: '1.189731495357231765e+4932',
    subnormal: '4e-4951',
  },
};

function withText<Info extends { dtype: DType }>(info: Info, repr: string, lines: string[]): Info {
  const rule = '-'.repeat(63);
  const text = [`Machine parameters for ${info.dtype}`, rule, ...lines, rule, ''].join('\n');
  Object.defineProperty(info, 'toString', { value: () => text });
  Object.defineProperty(info, Symbol.for('nodejs.util.inspect.custom'), { value: () => repr });
  return Object.freeze(info);
}

/** The dtype that a spec names, or else the dtype of a plain value. */
function subjectDType(subject: unknown): DType {
  if (hasDType(subject)) throw new ValueError('limits belong to a dtype, not to an array: pass its .dtype');
  const weak = weakKindOf(subject);
  return weak ? weakDefault(typeof subject === 'number' ? 'f' : weak) : (tryDType(subject) ?? builtin.object);
}

/**
 * The range of an integer dtype. The limits of 64-bit types are `bigint`s.
 *
 * @example
 * ```ts
 * np.iinfo(np.int16).max; // => 32767
 * np.iinfo('u8').max; // => 18446744073709551615n
 * ```
 */
export const iinfo: <const S extends Subject>(
  int_type: S,
) => IntegerInfo<ValueBy<TagOf<S>, 'int64' | 'uint64', bigint>> = query('iinfo', ['int_type'], (subject) => {
  const dtype = subjectDType(Number.isInteger(subject) ? 'int64' : subject);
  const { kind, itemsize } = dtype;
  if (kind !== 'i' && kind !== 'u') throw new ValueError(`Invalid integer data type '${kind}' (${dtype})`);
  const bits = itemsize * 8;
  const lowest = kind === 'u' ? 0n : -1n << BigInt(bits - 1);
  const [min, max] = [lowest, lowest + (1n << BigInt(bits)) - 1n].map((limit) => (bits < 64 ? Number(limit) : limit));
  const repr = `iinfo(min=${min}, max=${max}, dtype=${dtype})`;
  return withText({ dtype, kind, bits, min, max }, repr, [`min = ${min}`, `max = ${max}`]);
});

function describeFloat(dtype: DType): FloatInfo {
  const { nexp, nmant, resolution, eps, epsneg, tiny, max, subnormal } = FORMATS[dtype.char];
  const maxexp = 2 ** (nexp - 1);
  const minexp = 2 - maxexp;
  const precision = Math.floor(nmant * Math.log10(2));
  const [machep, negep] = [-nmant, -nmant - 1];
  const info = { dtype, bits: dtype.itemsize * 8, machep, negep, maxexp, minexp, nexp, iexp: nexp, nmant, precision };
  const largest = (2 - 2 ** machep) * 2 ** (maxexp - 1);
  const step = 2 ** (Math.floor(Math.log2(Number(resolution))) - nmant);
  const limits: Record<string, [text: string, value: number]> = {
    resolution: [resolution, Math.round(Number(resolution) / step) * step],
    eps: [eps, 2 ** machep],
    epsneg: [epsneg, 2 ** negep],
    tiny: [tiny, 2 ** minexp],
    smallest_normal: [tiny, 2 ** minexp],
    smallest_subnormal: [subnormal, 2 ** minexp * 2 ** machep],
    max: [max, largest],
    min: [`-${max}`, -largest],
  };
  const parseLong = longdouble as unknown as (text: string) => unknown;
  for (const [key, [text, value]] of Object.entries(limits)) {
    Object.defineProperty(info, key, { enumerable: true, get: () => (dtype.char === 'g' ? parseLong(text) : value) });
  }
  const range = dtype.char === 'e' ? '6.55040e+04' : max;
  return withText(info as FloatInfo, `finfo(resolution=${resolution}, min=-${range}, max=${range}, dtype=${dtype})`, [
    `precision = ${precision}   resolution = ${resolution}`,
    `machep = ${machep}   eps =        ${eps}`,
    `negep =  ${negep}   epsneg =     ${epsneg}`,
    `minexp = ${minexp}   tiny =       ${tiny}`,
    `maxexp = ${maxexp}   max =        ${max}`,
    `nexp =   ${nexp}   min =        -max`,
    `smallest_normal = ${tiny}   smallest_subnormal = ${subnormal}`,
  ]);
}

const floatInfos = new Map<DType, FloatInfo>();

/**
 * The limits of a float or complex dtype. Those of `longdouble` are 0-d arrays, so reading them
 * needs `@ndlight/buffer`.
 *
 * @example
 * ```ts
 * np.finfo(np.float64).eps; // => 2.220446049250313e-16
 * np.finfo('f2').max; // => 65504
 * ```
 */
export const finfo: <const S extends Subject>(
  dtype: S,
) => FloatInfo<ValueBy<TagOf<S>, 'longdouble' | 'clongdouble', LongDouble>> = query('finfo', ['dtype'], (subject) => {
  if (subject === null) throw new TypeError('finfo() needs a dtype, not null');
  const dtype = toDType(realDType(subjectDType(subject)).char);
  if (dtype.kind !== 'f') throw new ValueError(`data type ${dtype.type.name} is not inexact`);
  if (!floatInfos.has(dtype)) floatInfos.set(dtype, describeFloat(dtype));
  return floatInfos.get(dtype);
});
