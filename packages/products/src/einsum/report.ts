import { largest } from '../lists.js';
import { type Path, type Step, sizeAlong, takeStep } from './path.js';
import { type Equation, labelsOf } from './subscripts.js';

/** As `%.3e`, which has at least two digits in the exponent. */
const scientific = (value: number): string => value.toExponential(3).replace(/(?<=e.)\d$/, '0$&');

const written = ({ inputs, output }: Pick<Equation, 'inputs' | 'output'>): string => `${inputs.join()}->${output}`;

const tableRow = (scaling: string, current: string, remaining: string): string =>
  `${scaling.padEnd(7)} ${current.padStart(24)} ${remaining.padStart(40)}`;

/** What a path costs and does, laid out as NumPy does. */
export function describePath(equation: Equation, path: Path): string {
  const steps: Step[] = [];
  const rows = path.map((positions) => {
    const before = steps.at(-1)?.next ?? equation;
    const step = takeStep(before, positions);
    const inputs = positions.toSorted((i, j) => j - i).map((position) => before.inputs[position]);
    steps.push(step);
    return tableRow(
      String(step.involved.length).padStart(4),
      written({ inputs, output: step.kept }),
      written(step.next),
    );
  });
  const labels = labelsOf(equation.inputs.join(''));
  const shared = equation.inputs.map((term) => labelsOf(term)).join('').length > labels.length;
  const naive = sizeAlong(equation, labels) * (Math.max(1, equation.inputs.length - 1) + (shared ? 1 : 0));
  const optimized = steps.reduce((sum, { flops }) => sum + flops, 1);
  const facts = {
    'Complete contraction': written(equation),
    'Naive scaling': labels.length,
    'Optimized scaling': largest(steps.map(({ involved }) => involved.length)),
    'Naive FLOP count': scientific(naive),
    'Optimized FLOP count': scientific(optimized),
    'Theoretical speedup': (naive / optimized).toFixed(3),
    'Largest intermediate': `${scientific(largest(steps.map(({ kept }) => sizeAlong(equation, kept))))} elements`,
  };
  const rule = '-'.repeat(74);
  const summary = Object.entries(facts).map(([name, value]) => `${name.padStart(22)}:  ${value}`);
  return [...summary, rule, tableRow('scaling', 'current', 'remaining'), rule, ...rows].join('\n');
}
