// Carries out an einsum, two terms at a time, as stacked matrix products.
import { type NDArray, viewOf } from '@ndlight/buffer/internal';
import { add, multiply } from '@ndlight/ufunc';
import { stackedProduct } from '../products/stacked.js';
import { greedyPath, type Path, sizeAlong } from './path.js';
import { type Equation, labelsOf } from './subscripts.js';

/** An array with a label for each axis. */
export interface Term {
  readonly array: NDArray;
  readonly labels: string;
}

/** A view with these labels as axes. A repeated label gives its diagonal, and one that the term lacks a length of one. */
export function arrange({ array, labels }: Term, wanted: string): NDArray {
  const shape = [...wanted].map((label) => array.$shape[labels.indexOf(label)] ?? 1);
  const strides = shape.map(() => 0);
  for (const [axis, stride] of array.$strides.entries()) {
    const position = wanted.indexOf(labels[axis]);
    if (position >= 0) strides[position] += stride;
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
  const axis = [...labels].flatMap((label, i) => (needed.includes(label) ? [] : [i]));
  if (axis.length === 0) return term;
  return {
    array: add.reduceArray(array, { axis, dtype: array.dtype }),
    labels: labelsOf(labels, (l) => needed.includes(l)),
  };
}

function contractPair(equation: Equation, first: Term, second: Term, needed: string): Term {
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
  const grouped = (array: NDArray, groups: readonly string[]): NDArray =>
    array.reshape(groups.map((group) => sizeAlong(equation, group)));
  const left = grouped(arrange(a, batch + rows + summed), [...batch, rows, summed]);
  const right = grouped(arrange(b, batch + summed + cols), [...batch, summed, cols]);
  const labels = batch + rows + cols;
  return { array: grouped(stackedProduct(left, right, left.dtype), [...labels]), labels };
}

function follow(equation: Equation, given: readonly Term[], path: Path): Term {
  let terms = given;
  for (const positions of path) {
    const taken = positions.map((position) => terms[position]);
    const others = terms.filter((_, position) => !positions.includes(position));
    const needed = equation.output + others.map(({ labels }) => labels).join('');
    terms = [...others, contractGroup(equation, taken, needed)];
  }
  return terms[0];
}

function contractGroup(equation: Equation, terms: readonly Term[], needed: string): Term {
  if (terms.length === 1) return sumUnneeded(terms[0], needed);
  if (terms.length === 2) return contractPair(equation, terms[0], terms[1], needed);
  const inputs = terms.map(({ labels }) => labels);
  const group = { ...equation, inputs, output: labelsOf(needed, (label) => inputs.join('').includes(label)) };
  return follow(group, terms, greedyPath(group));
}

/** Evaluates `equation` on operands of one dtype. A step of more than two terms is itself split greedily into pairs. */
export function contract(equation: Equation, operands: readonly NDArray[], path: Path): NDArray {
  const terms = operands.map((array, i) => simplify(equation, { array, labels: equation.inputs[i] }));
  return arrange(follow(equation, terms, path), equation.output);
}
