import { isUsualGap, looksNumeric, unquoted } from './notations.js';
import type { Row } from './table.js';

// Telling the rows of a title or a header from those of data, which no advice may have skipped.

/** How many rows of one length are taken for the start of the table. */
const RUN = 4;

/** Whether a field starts as a number, a date or an amount does. */
export const isValue = (field: string): boolean => /^[\s"'(+\-−$€£¥.,]*[\d０-９]/.test(field) || looksNumeric(field);

const isYear = (field: string): boolean => /^(?:19|20)\d\d$/.test(unquoted(field));

/** Whether a row has mostly words, or years, where a row of data has values. */
export function isHeading({ fields }: Row, data: Row): boolean {
  let words = 0;
  let values = 0;
  for (const [i, field] of fields.entries()) {
    if (!isValue(data.fields[i] ?? '') || !field.trim() || isUsualGap(field)) continue;
    if (!isValue(field) || (isYear(field) && !isYear(data.fields[i]))) words++;
    else values++;
  }
  return words > values || (words > 0 && words === values && !isValue(fields[0]) && isValue(data.fields[0]));
}

/** The positions among `rows` at which a table could start, since nothing before them looks like its data. */
export function tableStarts(rows: readonly Row[]): number[] {
  const starts: number[] = [];
  for (let start = 0; start < rows.length; start++) {
    const run = rows.slice(start, start + RUN);
    const width = run[0].fields.length;
    if (run.length > 1 && run[1].fields.length !== width) continue;
    const data = run.findLast(({ fields }) => fields.length === width) as Row;
    if (run.length === 1 && !data.fields.some(isValue)) break;
    const skipped = rows.slice(0, start);
    const isTitle = (row: Row): boolean =>
      row.fields.length !== width ||
      isHeading(row, data) ||
      row.fields.slice(1).every((field) => width > 1 && !field.trim());
    // One row of bare numbers may give the table's size.
    if (skipped.filter(({ fields }) => fields.every(looksNumeric)).length > 1) break;
    if (skipped.every(isTitle)) starts.push(start);
  }
  return starts;
}
