import { type ArrayInput, type NDArray, sameShape, toArray, toInteger } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { Ellipsis } from '@ndlight/indexing';
import { unmet } from '../errors.js';
import { largest, times } from '../lists.js';

/** In the order that numbers them for the list form. */
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
/** Broadcast axes are labelled from here on once the letters run out. */
const SPARE_LABELS = 0x100;

/** An einsum with one character for each axis, so without ellipses, and with an explicit output. */
export interface Equation {
  readonly inputs: readonly string[];
  readonly output: string;
  readonly lengths: ReadonlyMap<string, number>;
}

/** The labels of `term`, each once, that pass `test`. */
export function labelsOf(term: string, test: (label: string) => boolean = () => true): string {
  let labels = '';
  for (const label of term) if (!labels.includes(label) && test(label)) labels += label;
  return labels;
}

function spell(list: unknown): string {
  if (!Array.isArray(list))
    throw new TypeError(`einsum: subscripts must be a string or lists of integers, got ${list}`);
  const letters = list.map((item) => {
    if (item === Ellipsis || item === '...') return '...';
    const letter = LETTERS[toInteger(item, 'subscript')];
    if (!letter) throw new ValueError(`einsum: subscript ${item} must be from 0 to 51`);
    return letter;
  });
  return letters.join('');
}

/** Brings the form `a, [0, 1], b, [1], [0]` to that of `'AB,B->A', a, b`. */
function asText(args: readonly unknown[]): [subscripts: string, operands: unknown[]] {
  if (typeof args[0] === 'string') return [args[0], args.slice(1)];
  const paired = args.slice(0, args.length & ~1);
  const inputs = paired.filter((_, i) => i % 2).map(spell);
  const output = args.length % 2 && inputs.length ? `->${spell(args.at(-1))}` : '';
  return [inputs.join() + output, paired.filter((_, i) => i % 2 === 0)];
}

function checkTerm(term: string, where: string): void {
  const stray = /[^A-Za-z]/.exec(term.replace('...', ''))?.[0];
  if (!stray) return;
  const reason =
    stray === '.' ? "a '.' that is not part of one ellipsis" : `'${stray}', but subscripts must be letters`;
  throw new ValueError(`einsum: the subscripts '${term}' of ${where} contain ${reason}`);
}

/** How many axes the ellipsis in an operand's term stands for. */
function broadcastRank(term: string, operand: NDArray, position: number): number {
  checkTerm(term, `operand ${position}`);
  const rank = operand.ndim - term.replace('...', '').length;
  if (rank === 0 || (rank > 0 && term.includes('...'))) return rank;
  throw new ValueError(unmet(`einsum: operand ${position} must fit the subscripts '${term}'`, operand));
}

function outputLabels(term: string | undefined, letters: string, broadcast: string): string {
  if (term === undefined) {
    const once = labelsOf(letters, (l) => LETTERS.includes(l) && letters.indexOf(l) === letters.lastIndexOf(l));
    return broadcast + [...once].sort().join('');
  }
  checkTerm(term, 'the output');
  if (broadcast && !term.includes('...')) {
    throw new ValueError(`einsum: the output '${term}' needs '...' for ${broadcast.length} dimensions`);
  }
  for (const label of term.replace('...', '')) {
    if (!letters.includes(label)) throw new ValueError(`einsum: output subscript '${label}' is in no input`);
    if (term.indexOf(label) !== term.lastIndexOf(label)) {
      throw new ValueError(`einsum: output subscript '${label}' is repeated`);
    }
  }
  return term.replace('...', broadcast);
}

/** The length along each label. Between operands a length of one broadcasts, but not within one. */
function labelLengths(inputs: readonly string[], operands: readonly NDArray[]): Map<string, number> {
  const lengths = new Map<string, number>();
  for (const [position, { $shape: shape }] of operands.entries()) {
    for (const [axis, length] of shape.entries()) {
      const label = inputs[position][axis];
      const own = shape[inputs[position].indexOf(label)];
      const known = lengths.get(label) ?? 1;
      if (own !== length || (known !== 1 && length !== 1 && known !== length)) {
        throw new ValueError(`einsum: axis ${axis} of operand ${position} must have length ${known}, got ${length}`);
      }
      if (known === 1) lengths.set(label, length);
    }
  }
  return lengths;
}

function parse(text: string, operands: readonly NDArray[]): Equation {
  const [left, right, extra] = text.replaceAll(' ', '').split('->');
  if (extra !== undefined) throw new ValueError(`einsum: subscripts must have at most one '->', got '${text}'`);
  const terms = left.split(',');
  if (terms.length !== operands.length) {
    throw new ValueError(`einsum: '${text}' needs ${terms.length} operands, got ${operands.length}`);
  }
  const ranks = terms.map((term, i) => broadcastRank(term, operands[i], i));
  const widest = largest(ranks);
  const unused = widest ? labelsOf(LETTERS, (letter) => !text.includes(letter)) : '';
  const broadcast = times(widest, (i) => unused[i] ?? String.fromCharCode(SPARE_LABELS + i)).join('');
  const inputs = terms.map((term, i) => term.replace('...', broadcast.slice(widest - ranks[i])));
  const output = outputLabels(right, left, broadcast);
  return { inputs, output, lengths: labelLengths(inputs, operands) };
}

/** The last equation for each text, with the shapes that it was checked against. A full table starts again. */
const recent = new Map<string, { equation: Equation; shapes: (readonly number[])[] }>();
const MOST_RECENT = 64;

/** Parses the arguments of `einsum`, in either form, and checks them against the operands' shapes. */
export function parseEinsum(args: readonly unknown[]): { equation: Equation; operands: NDArray[] } {
  const [text, given] = asText(args);
  const operands = given.map((operand) => toArray(operand as ArrayInput));
  const known = recent.get(text);
  if (known?.shapes.length === operands.length && operands.every((a, i) => sameShape(a.$shape, known.shapes[i])))
    return { equation: known.equation, operands };
  const equation = parse(text, operands);
  if (recent.size >= MOST_RECENT) recent.clear();
  recent.set(text, { equation, shapes: operands.map((a) => a.$shape) });
  return { equation, operands };
}
