import { type Computation, cached, castTo, firstCell, type NDArray, singleStep } from '@ndlight/buffer/internal';
import { builtin, type Casting, canCast, type DType, promoteWeak, weakDefault } from '@ndlight/dtype/internal';
import type { Loop, Row, WeakKind } from '../row.js';

/** All that a type rule sees of an input: its dtype, or the kind of a weak scalar. */
export type InputType = DType | WeakKind;

/** A row's loop for some inputs. */
export interface Plan {
  /** Inputs, then outputs. */
  readonly dtypes: readonly DType[];
  readonly loop: Loop;
  /** What runs the loop, and each faster one that it has offered. */
  readonly computations: Map<Loop, Computation>;
}

interface PlanCache {
  /** Calls without keywords, by their first input and their last. */
  readonly plain: Map<InputType, Map<InputType, Plan>>;
  readonly byRequest: Map<string, Plan>;
  readonly byDTypes: Map<string, Plan>;
}

const caches = new WeakMap<Row, PlanCache>();

const emptyCache = (): PlanCache => ({ plain: new Map(), byRequest: new Map(), byDTypes: new Map() });
const keyOf = (types: readonly (InputType | null)[]): string =>
  types.map((type) => (typeof type === 'string' ? type : type?.key)).join(' ');

export const outputCount = (row: Row): number => row.nout ?? 1;
const dtypeOf = (type: InputType): DType => (typeof type === 'string' ? weakDefault(type) : type);

/** There is no end to the dtypes that have a length, so their choices are not kept here. */
const hasLength = (type: InputType): boolean => 'SUV'.includes(dtypeOf(type).kind);

/** Throws unless `casting` allows an operand's cast. `operand` is its name in the message, such as `input 1`. */
export function requireCast(row: Pick<Row, 'name'>, operand: string, from: DType, to: DType, casting: Casting): void {
  if (from === to || canCast(from, to, casting)) return;
  throw new TypeError(
    `Cannot cast ufunc '${row.name}' ${operand} from dtype('${from}') to dtype('${to}') with casting rule '${casting}'`,
  );
}

/** Asks the type rule for a loop, leaving the casts unchecked. */
export function choosePlan(
  row: Row,
  inputs: readonly InputType[],
  fixed: readonly (DType | null)[],
  casting: Casting,
): Plan {
  const { byRequest, byDTypes } = inputs.some(hasLength) ? emptyCache() : cached(caches, row, emptyCache);
  return cached(byRequest, `${keyOf(inputs)};${keyOf(fixed)};${casting}`, () => {
    const dtypes = row.resolve({
      name: row.name,
      inputs: inputs.map((type) => dtypeOf(type).native),
      weak: inputs.map((type) => (typeof type === 'string' ? type : null)),
      fixed: Array.from({ length: row.nin + outputCount(row) }, (_, position) => fixed[position] ?? null),
      casting,
    });
    return cached(byDTypes, keyOf(dtypes), () => ({ dtypes, loop: row.loop(dtypes), computations: new Map() }));
  });
}

/** A weak scalar becomes any dtype of its own kind or a higher one. */
function fitsWeakly(kind: WeakKind, to: DType): boolean {
  return 'iufc'.includes(to.kind) && promoteWeak(to, kind) === to;
}

/** The loop of `row` for these inputs, or a `TypeError` if there is none or `casting` forbids reaching it. */
export function resolvePlan(
  row: Row,
  inputs: readonly InputType[],
  fixed: readonly (DType | null)[] = [],
  casting: Casting = 'same_kind',
): Plan {
  const plan = choosePlan(row, inputs, fixed, casting);
  // Logical ufuncs take anything for its truth.
  const takesTruth = plan.dtypes[row.nin] === builtin.bool && row.name.startsWith('logical_');
  for (const [position, type] of inputs.entries()) {
    const to = plan.dtypes[position];
    if (takesTruth || (typeof type === 'string' && casting !== 'equiv' && fitsWeakly(type, to))) continue;
    requireCast(row, row.nin > 1 ? `input ${position}` : 'input', dtypeOf(type), to, casting);
  }
  return plan;
}

/** {@link resolvePlan} for a call of one or two inputs without keywords, in a few look-ups. */
export function plainPlan(row: Row, first: InputType, last: InputType = first): Plan {
  const known = caches.get(row)?.plain.get(first)?.get(last);
  if (known) return known;
  const inputs = [first, last].slice(0, row.nin);
  const plan = resolvePlan(row, inputs);
  if (!inputs.some(hasLength)) {
    cached(cached(caches, row, emptyCache).plain, first, () => new Map()).set(last, plan);
  }
  return plan;
}

/** The plan's loop, or the faster one that it offers when its second input is a single value. */
export function specialise({ loop, dtypes }: Plan, second: NDArray | undefined): Loop {
  if (!loop.withConstant || second?.size !== 1) return loop;
  return loop.withConstant(firstCell(castTo(second, dtypes[1])) as never) ?? loop;
}

/** The one-step computation that runs `loop` on the plan's dtypes. */
export function computationFor(row: Row, plan: Plan, loop: Loop): Computation {
  return cached(plan.computations, loop, () => singleStep(row.name, loop, plan.dtypes, row.nin));
}
