// The order in which to contract. Each step takes some terms off the list, and puts their product at its end.
import { cached, toIntegers } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { largest, without } from '../lists.js';
import { type Equation, labelsOf } from './subscripts.js';

/** The positions of the terms that each step contracts. */
export type Path = number[][];

/** A path as `einsum_path` returns it. */
export type MarkedPath = ['einsum_path', ...Path];

type Search = 'greedy' | 'optimal';

/** How to order the contractions: by a search, by a search with a largest intermediate size, or by a given path. */
export type Optimize = boolean | null | Search | readonly [Search, number] | Readonly<MarkedPath>;

export interface Step {
  readonly positions: readonly number[];
  /** Every label involved, and those of the product. */
  readonly involved: string;
  readonly kept: string;
  readonly flops: number;
  readonly next: Equation;
}

export function sizeAlong({ lengths }: Equation, labels: string): number {
  let size = 1;
  for (const label of labels) size *= lengths.get(label) as number;
  return size;
}

const allPositions = ({ inputs }: Equation): number[] => [...inputs.keys()];

export function takeStep(equation: Equation, positions: readonly number[]): Step {
  const { inputs, output } = equation;
  const others = without(inputs, positions);
  const needed = output + others.join('');
  const involved = labelsOf(positions.map((position) => inputs[position]).join(''));
  const byLength = (x: string, y: string): number =>
    sizeAlong(equation, x) - sizeAlong(equation, y) || (x < y ? -1 : 1);
  const kept = others.length
    ? [...labelsOf(involved, (label) => needed.includes(label))].sort(byLength).join('')
    : output;
  const operations = Math.max(1, positions.length - 1) + (kept.length < involved.length ? 1 : 0);
  const flops = sizeAlong(equation, involved) * operations;
  return { positions, involved, kept, flops, next: { ...equation, inputs: [...others, kept] } };
}

/** The steps on two terms whose product has at most `limit` elements. */
function pairSteps(equation: Equation, limit: number): Step[] {
  const positions = allPositions(equation);
  return positions
    .flatMap((i) => positions.slice(i + 1).map((j) => takeStep(equation, [i, j])))
    .filter((step) => sizeAlong(equation, step.kept) <= limit);
}

/** The pair that shrinks the data most, and the cheapest of those; outer products come last. */
function greedyStep(equation: Equation, limit: number): Step | undefined {
  const { inputs } = equation;
  const steps = inputs.length > 2 ? pairSteps(equation, limit) : [];
  const linked = steps.filter(({ positions: [i, j] }) => [...inputs[i]].some((label) => inputs[j].includes(label)));
  const growth = ({ positions: [i, j], kept }: Step): number =>
    sizeAlong(equation, kept) - sizeAlong(equation, inputs[i]) - sizeAlong(equation, inputs[j]);
  return (linked.length ? linked : steps).sort((x, y) => growth(x) - growth(y) || x.flops - y.flops)[0];
}

/** A search takes time as the fourth power of the number of terms, so beyond this many some are joined without one. */
const SEARCHED_TERMS = 32;

/** The positions of the most terms that have the same subscripts, whose product is no larger than any of them. */
function mostAlike({ inputs }: Equation): number[] {
  const groups = new Map<string, number[]>();
  for (const [position, term] of inputs.entries()) cached(groups, term, () => []).push(position);
  return [...groups.values()].reduce((most, group) => (group.length > most.length ? group : most));
}

export function greedyPath(equation: Equation, limit = Infinity): Path {
  const path: Path = [];
  for (let rest = equation; ; ) {
    const alike = rest.inputs.length > SEARCHED_TERMS ? mostAlike(rest) : [];
    const step = alike.length > 1 ? takeStep(rest, alike) : greedyStep(rest, limit);
    path.push(step ? [...step.positions] : allPositions(rest));
    if (!step || step.next.inputs.length === 1) return path;
    rest = step.next;
  }
}

/** Tries every order, giving up on each as soon as it costs as much as the best so far. */
function optimalPath(equation: Equation, limit: number): Path {
  let best: Path = [allPositions(equation)];
  let leastFlops = Infinity;
  const extend = (rest: Equation, path: Path, flops: number): void => {
    if (flops >= leastFlops) return;
    if (rest.inputs.length === 1) {
      [best, leastFlops] = [path, flops];
      return;
    }
    const steps = pairSteps(rest, limit);
    for (const step of steps.length ? steps : [takeStep(rest, allPositions(rest))]) {
      extend(step.next, [...path, [...step.positions]], flops + step.flops);
    }
  };
  extend(equation, [], 0);
  return best;
}

function checkedPath(steps: readonly unknown[], terms: number): Path {
  let left = terms;
  const path = steps.map((step) => {
    const positions = toIntegers(step as number[], 'path');
    const valid = new Set(positions.filter((position) => position >= 0 && position < left));
    if (valid.size === 0 || valid.size !== positions.length) {
      throw new ValueError(`einsum: the path's step [${positions}] does not fit ${left} operands`);
    }
    left -= positions.length - 1;
    return positions;
  });
  if (left !== 1 || path.length === 0) throw new ValueError(`einsum: the path leaves ${left} operands uncontracted`);
  return path;
}

/** The path that `optimize` asks for. By default no intermediate may be larger than every operand and the result. */
export function choosePath(equation: Equation, optimize: Optimize): Path {
  const { inputs, output } = equation;
  const [search, limit] = Array.isArray(optimize) ? optimize : [optimize === true ? 'greedy' : optimize];
  if (search === 'einsum_path') return checkedPath((optimize as MarkedPath).slice(1), inputs.length);
  if (optimize && search !== 'greedy' && search !== 'optimal') {
    throw new TypeError(`einsum: optimize must be a boolean, 'greedy', 'optimal' or a path, got ${optimize}`);
  }
  const sumsNothing = equation.lengths.size === output.length;
  if (!optimize || inputs.length < 3 || sumsNothing) return [allPositions(equation)];
  const mostElements = limit ?? largest([...inputs, output].map((term) => sizeAlong(equation, term)));
  return (search === 'greedy' ? greedyPath : optimalPath)(equation, Number(mostElements));
}
