import { pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { percentFormat } from '@ndlight/scalars';

/** How `genfromtxt` turns the words of a header into field names. */
export interface NameOptions {
  /** Names that get an underscore appended, besides `return`, `file` and `print`. */
  excludelist?: readonly string[] | null;
  /** The characters to remove from names: ASCII punctuation by default. */
  deletechars?: string | readonly string[];
  /** What replaces a space in a name: `'_'` by default. */
  replace_space?: string | null;
  /** `true` keeps the case of names; `'lower'`, and `'upper'` or `false`, change it. */
  case_sensitive?: boolean | 'upper' | 'lower';
  /** The format of the names of unnamed fields: `'f%i'` by default. */
  defaultfmt?: string;
}

const PUNCTUATION = " !#$%&'()*+,-./:;<=>?@[\\]^{|}~";
const RESERVED = ['return', 'file', 'print'];

function caseChanger(rule: unknown): (name: string) => string {
  if (rule === true || rule === null) return (name) => name;
  if (rule === false || rule === 'upper') return (name) => name.toUpperCase();
  if (rule === 'lower') return (name) => name.toLowerCase();
  throw new ValueError(`case_sensitive must be true, false, 'upper' or 'lower', not ${pythonRepr(rule)}`);
}

/** Makes `count` distinct field names of `words`: missing and empty ones are numbered, and repeats get a suffix. */
export function fieldNames(words: readonly string[], options: NameOptions, count = words.length): string[] {
  const { excludelist, deletechars = PUNCTUATION, replace_space = '_', case_sensitive = true } = options;
  const changeCase = caseChanger(case_sensitive);
  const unwanted = new Set([...(deletechars ?? PUNCTUATION), '"']);
  const reserved = new Set([...RESERVED, ...(excludelist ?? [])]);
  const format = percentFormat(options.defaultfmt ?? 'f%i');
  const given = new Set(words);
  const uses = new Map<string, number>();
  let serial = 0;
  const numbered = (): string => {
    let name = format([serial++]);
    while (given.has(name) && serial <= 2 * count) name = format([serial++]);
    return name;
  };
  return Array.from({ length: count }, (_, i) => {
    const spaced = changeCase(words[i] ?? '')
      .trim()
      .replaceAll(' ', () => replace_space || ' ');
    const cleaned = [...spaced].filter((character) => !unwanted.has(character)).join('');
    const name = cleaned === '' ? numbered() : reserved.has(cleaned) ? `${cleaned}_` : cleaned;
    const earlier = uses.get(name) ?? 0;
    uses.set(name, earlier + 1);
    return earlier ? `${name}_${earlier}` : name;
  });
}
