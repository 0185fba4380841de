import { elementsOf, heapArray, keep, type NDArray } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { type Kind, type Plan, planFor } from './plan.js';

const MAX_PLANS = 32;
/** 128 MB of tables. */
const MAX_DOUBLES = 2 ** 24;

/** A plan whose tables are where its kernels read them. */
interface ReadyPlan extends Plan {
  /** The doubles in all its tables. */
  readonly tableSize: number;
  /** The arrays that hold its tables in the heap; null if they are not all there. */
  readonly heapTables: NDArray[] | null;
}

function ready(kind: Kind, n: number, forHeap: boolean): ReadyPlan {
  let tableSize = 0;
  let heapTables: NDArray[] | null = forHeap ? [] : null;
  const plan = planFor(kind, n, (table) => {
    tableSize += table.length;
    const array = heapTables && heapArray([table.length], builtin.float64);
    if (!array) {
      heapTables = null;
      return table;
    }
    heapTables?.push(keep(array));
    const placed = elementsOf<Float64Array>(array);
    placed.set(table);
    return placed;
  });
  return { ...plan, tableSize, heapTables };
}

/** In order of use, the oldest first. */
const plans = new Map<string, ReadyPlan>();
let doubles = 0;
let newest: ReadyPlan | undefined;

/** The plan for a length, made if need be. The least recently used ones make room for it. */
export function cachedPlan(kind: Kind, n: number, forHeap: boolean): ReadyPlan {
  const key = `${kind} ${n} ${forHeap}`;
  const plan = plans.get(key) ?? ready(kind, n, forHeap);
  if (plan === newest || plan.tableSize > MAX_DOUBLES || (forHeap && !plan.heapTables)) return plan;
  if (!plans.delete(key)) doubles += plan.tableSize;
  plans.set(key, (newest = plan));
  for (const [oldKey, old] of plans) {
    if (plans.size <= MAX_PLANS && doubles <= MAX_DOUBLES) break;
    plans.delete(oldKey);
    doubles -= old.tableSize;
  }
  return plan;
}
