import { type DType, type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import type { Row } from '../row.js';
import { outputCount } from './loop-choice.js';

/** The dtypes of a loop, as `'dd->d'` or as a list with `null` for those left free. */
export type LoopSignature = string | readonly (DTypeLike | null)[];

/** A `dtype` argument, which picks a loop and so says nothing of byte order, length or unit. */
export function loopDType(spec: DTypeLike | null | undefined): DType | null {
  if (spec == null) return null;
  const dtype = toDType(spec);
  const hasDetails = 'SUV'.includes(dtype.kind)
    ? dtype.itemsize > 0
    : (dtype.timeUnit?.unit ?? 'generic') !== 'generic';
  if (dtype.isnative && !hasDetails) return dtype;
  throw new TypeError(
    `The \`dtype\` and \`signature\` arguments to ufuncs only select the general type, not details such as the byte order, length or time unit of '${dtype}'`,
  );
}

function splitSignature(row: Row, signature: string): string[] {
  const [inputs, outputs] = signature.split('->');
  if (inputs.length === row.nin && outputs?.length === outputCount(row)) return [...inputs, ...outputs];
  if (signature.length === 1) throw new TypeError(`signature '${signature}' names one type: use \`dtype\` for that`);
  throw new ValueError(
    `a signature for ${row.name} has ${row.nin} type codes before the -> sign and ${outputCount(row)} after it, not '${signature}'`,
  );
}

/** The dtypes that a call's `dtype` or `signature` fixes, inputs then outputs. */
export function fixedDTypes(row: Row, dtype?: DTypeLike | null, signature?: LoopSignature | null): (DType | null)[] {
  const length = row.nin + outputCount(row);
  if (signature == null) return Array.from({ length }, (_, position) => (position < row.nin ? null : loopDType(dtype)));
  if (dtype != null) throw new TypeError("cannot specify both 'signature' and 'dtype'");
  const specs = typeof signature === 'string' ? splitSignature(row, signature) : signature;
  if (!Array.isArray(specs)) throw new TypeError('the signature of a ufunc call must be a string or a list');
  if (specs.length !== length) {
    throw new ValueError(`a signature for ${row.name} must list ${length} types, not ${specs.length}`);
  }
  return specs.map(loopDType);
}
