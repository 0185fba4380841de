import { nodeModule } from '../host.js';
import { Lease } from './block.js';

// A `WeakSet` loses its dead keys at any collection, even a minor one, and Node can list those that are left: to show
// the set, `util.inspect` asks each how it would like to be shown.

type Inspect = (value: unknown, options: object) => string;

/** Every option, so that `inspect.defaultOptions` cannot cut the listing short. */
const OPTIONS = {
  showHidden: true,
  depth: 2,
  colors: false,
  customInspect: true,
  showProxy: false,
  maxArrayLength: Infinity,
  maxStringLength: Infinity,
  breakLength: Infinity,
  compact: true,
  sorted: true,
  getters: false,
  numericSeparator: false,
};

/** A whole listing of keys that show as nothing, with no word of more items or of an interruption. */
const WHOLE_LISTING = /^WeakSet \{[\s,]*\}$/;

let answered: Lease[] = [];

function answer(this: Lease): string {
  answered.push(this);
  return '';
}

/** Leases that are known to be alive. A listing that lacks one proves nothing about the others. */
const SENTINELS = [0, 1].map(() => new Lease(null as never));

/** A weak set of leases that can be listed. */
export class Roll {
  private readonly leases = new WeakSet<Lease>(SENTINELS);

  constructor(private readonly inspect: Inspect) {}

  add(lease: Lease): void {
    this.leases.add(lease);
  }

  /** The leases that no collection has yet found dead, or null unless the list is certainly whole. */
  call(): Lease[] | null {
    try {
      const isWhole = WHOLE_LISTING.test(this.inspect(this.leases, OPTIONS));
      const living = answered.filter((lease) => !SENTINELS.includes(lease));
      return isWhole && answered.length === living.length + SENTINELS.length ? living : null;
    } catch {
      return null;
    } finally {
      answered = [];
    }
  }
}

/** A maker of rolls, if the runtime can list them. */
export function rollMaker(): (() => Roll) | null {
  const inspect = nodeModule<{ inspect?: Inspect }>('node:util')?.inspect;
  if (!inspect) return null;
  Object.defineProperty(Lease.prototype, Symbol.for('nodejs.util.inspect.custom'), { value: answer });
  return new Roll(inspect).call() && (() => new Roll(inspect));
}
