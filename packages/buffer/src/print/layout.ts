import { codePointCount } from '@ndlight/scalars';
import type { ShownAxis } from './summary.js';

/** Where an array's text goes on the page. */
export interface Frame {
  /** The column of its opening bracket. */
  readonly margin: number;
  /** The columns available, the margin included. */
  readonly width: number;
  readonly separator: string;
}

/** Fills lines with the words of one row, which begin at column `indent` and should end by column `limit`. */
function wrapRow(words: readonly string[], separator: string, indent: number, limit: number): string {
  const lines: string[] = [];
  let line = ' '.repeat(indent);
  const breakLine = (column: number): void => {
    lines.push(line.trimEnd());
    line = ' '.repeat(column);
  };
  words.forEach((word, i) => {
    // A word of several lines, such as a nested array, is placed as a block.
    const [first, ...rest] = word.split('\n');
    const width = rest.reduce((most, part) => Math.max(most, codePointCount(part)), codePointCount(first));
    // Measuring only when it can matter keeps an unlimited line linear.
    if (line.length + width > limit && line.length > indent && codePointCount(line) + width > limit) breakLine(indent);
    const column = rest.length ? codePointCount(line) : 0;
    line += first;
    for (const part of rest) {
      breakLine(column);
      line += part;
    }
    if (rest.length) line += ' '.repeat(column + width - codePointCount(line));
    if (i < words.length - 1) line += separator;
  });
  return [...lines, line].join('\n').slice(indent);
}

/** Arranges words, given in C order, in nested brackets. */
export function layOut(
  words: readonly string[],
  axes: readonly ShownAxis[],
  { margin, width, separator }: Frame,
): string {
  const comma = separator.trimEnd();
  let next = 0;
  const block = (depth: number): string => {
    if (depth === axes.length) return words[next++];
    const { count, gap } = axes[depth];
    const items = Array.from({ length: count }, () => block(depth + 1));
    if (gap >= 0) items.splice(gap, 0, '...');
    const indent = margin + depth + 1;
    const innerAxes = axes.length - depth - 1;
    if (innerAxes) return `[${items.join(comma + '\n'.repeat(innerAxes) + ' '.repeat(indent))}]`;
    // Room is kept for the separator or for every closing bracket.
    return `[${wrapRow(items, separator, indent, width - depth - Math.max(comma.length, 1))}]`;
  };
  return block(0);
}
