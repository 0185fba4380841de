// Carries out an einsum, two terms at a time, as stacked matrix products.
import { type NDArray, reshaped, viewOf } from '@ndlight/buffer/internal';
import { add, multiply } from '@ndlight/ufunc';
import { axisRange, times, without } from '../lists.js';
import { stackedProduct, withUnitAxis } from '../stacked.js';
import { greedyPath, type Path, sizeAlong } from './path.js';
import { type Equation, labelsOf } from './subscripts.js';

/** An array with a label for each axis. */
export interface Term {
  readonly array: NDArray;
  readonly labels: string;
}

/** A view with these labels as axes. A repeated label gives its diagonal, and one that the term lacks a length of one. */
export function arrange({ array, labels }: Term, wanted: string): NDArray {
  const shape = times(wanted.length, () => 1);
  const strides = times(wanted.length, () => 0);
  for (let axis = 0; axis < labels.length; axis++) {
    const position = wanted.indexOf(labels[axis]);
    if (position < 0) continue;
    shape[position] = array.$shape[axis];
    strides[position] += array.$strides[axis];
  }
  return viewOf(array, shape, strides);
}

/** The term without repeated labels, and without the axes along which it is only broadcast. */
function simplify(equation: Equation, term: Term): Term {
  const labels = labelsOf(term.labels, (l) => term.array.$shape[term.labels.indexOf(l)] === sizeAlong(equation, l));
  return labels === term.labels ? term : { array: arrange(term, labels), labels };
}

function sumUnneeded(term: Term, needed: string): Term {
  const { array, labels } = term;
  const kept = labelsOf(labels, (label) => needed.includes(label));
  if (kept === labels) return term;
  const axis = axisRange(0, labels.length).filter((i) => !kept.includes(labels[i]));
  return { array: add.reduceArray(array, { axis, dtype: array.dtype }), labels: kept };
}

/** Whether two terms have the same axes, of which only the last is summed. Then nothing needs rearranging. */
function isRowWiseDot({ labels }: Term, second: Term, needed: string): boolean {
  if (labels !== second.labels || labels.length < 2) return false;
  for (let i = 0; i < labels.length; i++) if (needed.includes(labels[i]) !== i < labels.length - 1) return false;
  return true;
}

function rowWiseDot({ array: a, labels }: Term, { array: b }: Term): Term {
  const product = stackedProduct(withUnitAxis(a, 1), withUnitAxis(b, 0), a.dtype);
  return { array: viewOf(product, a.$shape.slice(0, -1), product.$strides.slice(0, -2)), labels: labels.slice(0, -1) };
}

function contractPair(equation: Equation, first: Term, second: Term, needed: string): Term {
  if (isRowWiseDot(first, second, needed)) return rowWiseDot(first, second);
  const a = sumUnneeded(first, needed + second.labels);
  const b = sumUnneeded(second, needed + first.labels);
  const summed = labelsOf(a.labels, (label) => !needed.includes(label));
  if (!summed) {
    const labels = labelsOf(needed, (label) => (a.labels + b.labels).includes(label));
    return { array: multiply.array(arrange(a, labels), arrange(b, labels)), labels };
  }
  const batch = labelsOf(needed, (label) => a.labels.includes(label) && b.labels.includes(label));
  const rows = labelsOf(a.labels, (label) => !b.labels.includes(label));
  const cols = labelsOf(b.labels, (label) => !a.labels.includes(label));
  const lengths = (labels: string): number[] => times(labels.length, (i) => sizeAlong(equation, labels[i]));
  const matrices = (term: Term, down: string, across: string): NDArray =>
    reshaped(arrange(term, batch + down + across), [
      ...lengths(batch),
      sizeAlong(equation, down),
      sizeAlong(equation, across),
    ]);
  const labels = batch + rows + cols;
  const product = stackedProduct(matrices(a, rows, summed), matrices(b, summed, cols), a.array.dtype);
  return { array: reshaped(product, lengths(labels)), labels };
}

function follow(equation: Equation, given: readonly Term[], path: Path): Term {
  let terms = given;
  for (const positions of path) {
    const taken = positions.map((position) => terms[position]);
    const others = without(terms, positions);
    const needed = equation.output + others.map(({ labels }) => labels).join('');
    terms = [...others, contractGroup(equation, taken, needed)];
  }
  return terms[0];
}

function contractGroup(equation: Equation, terms: readonly Term[], needed: string): Term {
  if (terms.length === 1) return sumUnneeded(terms[0], needed);
  if (terms.length === 2) return contractPair(equation, terms[0], terms[1], needed);
  const inputs = terms.map(({ labels }) => labels);
  if (inputs.every((labels) => labels === inputs[0])) {
    const product = terms.slice(0, -1).reduce((first, second) => contractPair(equation, first, second, inputs[0]));
    return contractPair(equation, product, terms[terms.length - 1], needed);
  }
  const group = { ...equation, inputs, output: labelsOf(needed, (label) => inputs.join('').includes(label)) };
  return follow(group, terms, greedyPath(group));
}

/** Evaluates `equation` on operands of one dtype. A step of more than two terms is itself split greedily into pairs. */
export function contract(equation: Equation, operands: readonly NDArray[], path: Path): NDArray {
  const terms = operands.map((array, i) => simplify(equation, { array, labels: equation.inputs[i] }));
  return arrange(follow(equation, terms, path), equation.output);
}
