import { pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { valueText } from '@ndlight/scalars';

/** A Python tuple, which a dtype description tells apart from a list. */
export class Tuple {
  constructor(readonly items: Literal[]) {}
}

/** The Python literals that a header can hold. A dict is a `Map`, so that no key is special. */
export type Literal = string | number | boolean | null | Tuple | Literal[] | Map<Literal, Literal>;

const MAX_DEPTH = 200;
const CONSTANTS: Record<string, Literal> = { True: true, False: false, None: null };
const SIMPLE_ESCAPES: Record<string, string> = {
  ...{ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' },
  ...{ '\\': '\\', "'": "'", '"': '"', '\n': '' },
};
const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[0-7]{1,3}|.)/gs;

function escapedCharacter(sequence: string, code: string): string {
  if (/^[0-7]/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8));
  if (code.length > 1) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
  return SIMPLE_ESCAPES[code] ?? sequence;
}

class Parser {
  private position = 0;

  constructor(private readonly text: string) {}

  whole(): Literal {
    const value = this.value(0);
    if (this.peek() !== undefined) this.fail('the end');
    return value;
  }

  private fail(expected: string): never {
    const found = JSON.stringify(this.text.slice(this.position, this.position + 20));
    throw new ValueError(`cannot parse the .npy header: expected ${expected} at character ${this.position}: ${found}`);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    this.position += found?.length ?? 0;
    return found;
  }

  private peek(): string | undefined {
    this.match(/\s*/y);
    return this.text[this.position];
  }

  private accept(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.position++;
    return found;
  }

  private value(depth: number): Literal {
    if (depth > MAX_DEPTH) this.fail(`at most ${MAX_DEPTH} levels of brackets`);
    const item = () => this.value(depth + 1);
    if (this.accept('[')) return this.sequence(']', item).items;
    if (this.accept('{')) return new Map(this.sequence('}', () => this.entry(item)).items);
    if (this.accept('(')) {
      const { items, hasComma } = this.sequence(')', item);
      return items.length === 1 && !hasComma ? items[0] : new Tuple(items);
    }
    // Python 2 wrote `u'name'` and `3L`.
    const opening = this.match(/[ub]?['"]/y);
    if (opening) return this.string(opening[opening.length - 1]);
    const integer = this.match(/[+-]?\d+L?/y);
    if (integer) return Number(integer.replace('L', ''));
    return CONSTANTS[this.match(/True|False|None/y) ?? this.fail('a value')];
  }

  private entry(item: () => Literal): [Literal, Literal] {
    const key = item();
    return this.accept(':') ? [key, item()] : this.fail("':'");
  }

  private sequence<Item>(closing: string, item: () => Item): { items: Item[]; hasComma: boolean } {
    const items: Item[] = [];
    let hasComma = true;
    while (!this.accept(closing)) {
      if (!hasComma) this.fail(`',' or '${closing}'`);
      items.push(item());
      hasComma = this.accept(',');
    }
    return { items, hasComma };
  }

  private string(quote: string): string {
    const start = this.position;
    let end = start;
    while (end < this.text.length && this.text[end] !== quote) end += this.text[end] === '\\' ? 2 : 1;
    if (end >= this.text.length) this.fail('a closing quote');
    this.position = end + 1;
    return this.text.slice(start, end).replace(ESCAPE, escapedCharacter);
  }
}

/** Parses a Python literal. Nothing in it is ever run. */
export const parseLiteral = (text: string): Literal => new Parser(text).whole();

/** Python's `repr` of a literal, dicts aside. */
export function literalText(value: Literal): string {
  if (typeof value === 'string') return pythonRepr(value);
  if (Array.isArray(value)) return `[${value.map(literalText).join(', ')}]`;
  if (!(value instanceof Tuple)) return valueText(value);
  return `(${value.items.map(literalText).join(', ')}${value.items.length === 1 ? ',' : ''})`;
}
