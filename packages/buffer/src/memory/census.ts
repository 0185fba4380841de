import { nodeModule } from '../host.js';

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

let answered: Listed[] = [];

/** What a {@link Roll} can hold. */
export class Listed {
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    answered.push(this);
    return '';
  }
}

/** Keys that are known to be alive. A listing that lacks one proves nothing about the others. */
const SENTINELS = [new Listed(), new Listed()];

/** A weak set that can be listed. */
export class Roll<Key extends Listed> {
  private readonly keys = new WeakSet<Listed>(SENTINELS);

  constructor(private readonly inspect: Inspect) {}

  add(key: Key): void {
    this.keys.add(key);
  }

  /** The keys that no collection has yet found dead, or null unless the list is certainly whole. */
  call(): Key[] | null {
    try {
      const isWhole = WHOLE_LISTING.test(this.inspect(this.keys, OPTIONS));
      const living = answered.filter((key) => !SENTINELS.includes(key)) as Key[];
      return isWhole && answered.length === living.length + SENTINELS.length ? living : null;
    } catch {
      return null;
    } finally {
      answered = [];
    }
  }
}

export type RollMaker = <Key extends Listed>() => Roll<Key>;

/** A maker of rolls, if the runtime can list them. */
export function rollMaker(): RollMaker | null {
  const inspect = nodeModule<{ inspect?: Inspect }>('node:util')?.inspect;
  if (!inspect) return null;
  return new Roll(inspect).call() && (() => new Roll(inspect));
}
