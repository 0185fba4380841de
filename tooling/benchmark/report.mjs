const LIBRARIES = { ndlight: 'ndlight', numpyTs: 'numpy-ts', numpyTsDisposed: 'numpy-ts, disposed' };

const geometricMean = (ratios) => Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
const short = (value) => String(Number(value.toPrecision(value < 100 ? 2 : 3)));

export const HEADER = [
  'workload'.padEnd(26),
  ...['size', 'NumPy ms', 'target', ...Object.values(LIBRARIES)].map(cell),
].join(' ');

function cell(text) {
  return String(text).padStart(10);
}

/** A row of ratios: NumPy's time over each library's. */
export function formatRow(row) {
  const ratios = Object.keys(LIBRARIES).map((library) => (row[library] ? short(row.numpy / row[library]) : '-'));
  const missed = row.target && row.numpy / row.ndlight < row.target ? '  below target' : '';
  return (
    [row.workload.padEnd(26), ...[row.size, short(row.numpy), row.target ?? '', ...ratios].map(cell)].join(' ') + missed
  );
}

/** The geometric means over the headline rows, each library's over those that it can do. */
export function formatMeans(rows) {
  const lines = Object.entries(LIBRARIES).flatMap(([library, label]) => {
    const done = rows.filter((row) => row.headline && row[library]);
    if (done.length === 0) return [];
    const mean = (other) => short(geometricMean(done.map((row) => row[other] / row[library])));
    const lead = library === 'ndlight' ? '' : `, ${mean('ndlight')} of ndlight's`;
    return `${label}: ${mean('numpy')} of NumPy's speed${lead}, over ${done.length} workloads`;
  });
  return lines.join('\n');
}
