import stored from '../../../../tooling/benchmark/results.json' with { type: 'json' };

/** The milliseconds that one workload took in each library. */
export interface Row {
  workload: string;
  size: number;
  /** Whether the row counts in the geometric mean. */
  headline: boolean;
  target: number | null;
  numpy: number;
  ndlight: number;
  numpyTs: number | null;
  numpyTsDisposed: number | null;
}

interface Results {
  machine: string;
  numpy: string;
  numpyTs: string;
  runs: { label: string; rows: Row[] }[];
}

/** What `pnpm bench` last measured. */
export const results: Results = stored;

/** The libraries that are held against NumPy. */
export const RIVALS = { ndlight: 'ndlight', numpyTs: 'numpy-ts', numpyTsDisposed: 'numpy-ts, disposed' } as const;

export type Rival = keyof typeof RIVALS;

/** NumPy's time over the rival's, or `null` where the rival cannot run the workload. */
export function ratioOf(row: Row, rival: Rival): number | null {
  const time = row[rival];
  return time === null ? null : row.numpy / time;
}

/** The geometric mean of the rival's ratios, and how many of the rows it could run. */
export function meanOf(rows: Row[], rival: Rival): { mean: number | null; count: number } {
  const logs = rows.flatMap((row) => ratioOf(row, rival) ?? []).map(Math.log);
  const mean = logs.length ? Math.exp(logs.reduce((sum, log) => sum + log) / logs.length) : null;
  return { mean, count: logs.length };
}

/** A figure to three significant digits, or a dash for none. */
export const figure = (value: number | null): string =>
  value?.toLocaleString('en', { maximumSignificantDigits: 3 }) ?? '–';
