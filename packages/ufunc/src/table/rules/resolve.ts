import {
  builtin,
  canCast,
  type DType,
  flexibleDType,
  GENERIC_UNIT,
  promoteAll,
  promoteWeak,
  textLength,
  timeDType,
  toDType,
} from '@ndlight/dtype/internal';
import type { TypeRequest } from '../../row.js';
import { codeOf, type Definition, type Entry, mergeCodes } from './definition.js';

export const isNumeric = ({ kind }: DType): boolean => 'biufc'.includes(kind);

/** The inputs' dtypes, with weak scalars taking their precision from the numeric arrays beside them. */
function settleWeak({ inputs, weak }: TypeRequest): readonly DType[] {
  const strong = inputs.filter((_, position) => !weak[position]);
  if (strong.length === 0 || !strong.every(isNumeric)) return inputs;
  const common = promoteAll(strong);
  return inputs.map((dtype, position) => (weak[position] ? promoteWeak(common, weak[position]) : dtype));
}

/** Whether a loop's input of type `code` takes `dtype`, among the given inputs. */
function accepts(code: string, dtype: DType, inputs: readonly DType[], definition: Definition): boolean {
  if (code === codeOf(dtype)) return true;
  if (code === 'O') return inputs.some(({ kind }) => kind === 'O');
  if (!isNumeric(dtype) || 'MSUV'.includes(code)) return false;
  if (!inputs.some(({ timeUnit }) => timeUnit)) return code !== 'm' && canCast(dtype, toDType(code), 'safe');
  // Beside a time, integers of any width are counts or factors, and so are floats of any width.
  if (!'biu'.includes(dtype.kind)) return code === 'd' && dtype.kind === 'f';
  const { countsTicks, scalesByBooleans = false } = definition;
  if (code === 'l') return dtype.kind !== 'b' || scalesByBooleans;
  return code === 'm' && (countsTicks === 'all' || (countsTicks === 'safe' && codeOf(dtype) !== 'L'));
}

function search(definition: Definition, entries: Entry[], inputs: readonly DType[], request: TypeRequest): string {
  const { nin } = definition;
  const fixed = request.fixed.map((dtype) => dtype && codeOf(dtype));
  const allowed = entries
    .map(({ codes }) => mergeCodes(codes))
    .filter((codes) => fixed.every((code, position) => !code || code === codes[position]));
  const takes = (codes: string, position: number): boolean =>
    !!fixed[position] || accepts(codes[position], inputs[position], inputs, definition);
  // When no loop takes the inputs safely, the dtype asked of the result is asked of them too.
  const isForced = (codes: string, position: number): boolean =>
    !!fixed[position] ||
    codes[position] === fixed[nin] ||
    (position > 0 && !!definition.integerInputs?.[position] && takes(codes, position));
  const found =
    allowed.find((codes) => inputs.every((_, position) => takes(codes, position))) ??
    allowed.find((codes) => inputs.every((_, position) => isForced(codes, position)));
  if (found) return found;
  const asked = request.fixed.some(Boolean)
    ? ` with the signature (${request.fixed.map((dtype) => dtype ?? 'any').join(', ')})`
    : '';
  const floats = definition.integerInputs && inputs.some(({ kind }) => kind === 'f');
  const advice = floats ? "; convert floats that hold integers with astype('int64')" : '';
  throw new TypeError(
    `ufunc '${request.name}' has no loop for inputs of dtype ${request.inputs.join(' and ')}${asked}${advice}`,
  );
}

/** The unit in which the times among `inputs` meet. Years and months meet days only when a date is there. */
function commonUnit(inputs: readonly DType[]): typeof GENERIC_UNIT {
  const times = inputs.filter(({ timeUnit }) => timeUnit);
  return (times.length > 0 && promoteAll(times).timeUnit) || GENERIC_UNIT;
}

/** The dtype that a loop's type code stands for at one position: with a unit, a length or fields from the inputs. */
function complete(code: string, position: number, inputs: readonly DType[]): DType {
  if (code === 'M' || code === 'm') return timeDType(code, commonUnit(inputs));
  if (code === 'V') return promoteAll(inputs);
  if (code !== 'S' && code !== 'U') return toDType(code);
  const joined = position < inputs.length ? [inputs[position]] : inputs;
  return flexibleDType(
    code,
    joined.reduce((length, dtype) => length + textLength(dtype), 0),
  );
}

/** NumPy's type rule: the first loop to which every input casts safely, among those that the caller's dtypes allow. */
export function resolve(definition: Definition, entries: Entry[], request: TypeRequest): readonly DType[] {
  const inputs = settleWeak(request);
  const preferred = definition.prefer?.(inputs, request);
  if (preferred) return preferred;
  const { refusesBooleans } = definition;
  if (refusesBooleans && inputs.every((dtype) => dtype === builtin.bool) && !request.fixed.some(Boolean)) {
    throw new TypeError(`ufunc '${request.name}' does not take booleans: ${refusesBooleans}`);
  }
  return [...search(definition, entries, inputs, request)].map((code, position) => complete(code, position, inputs));
}
