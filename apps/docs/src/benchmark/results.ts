import stored from '../../../../tooling/benchmark/results.json' with { type: 'json' };

/** The milliseconds that a workload took in NumPy, and in the library unless that could not run it. */
export interface Row {
  name: string;
  numpy: number;
  ms: number | null;
}

/** The ways in which workloads are timed, whole programs first. */
export const MEASURES = {
  warm: 'Programs, warm',
  cold: 'Programs, first run',
  calls: 'Single calls',
  kernels: 'Fused and matrix',
} as const;

export type Measure = keyof typeof MEASURES;

/** One library in one setting. */
export interface Run {
  id: string;
  label: string;
  /** Whether only some of the workloads were chosen. */
  isPartial: boolean;
  tables: Partial<Record<Measure, { numpyPeakMB: number | null; peakMB: number | null; rows: Row[] }>>;
}

interface Results {
  setting: string;
  runs: Run[];
  largeFile: { gigabytes: number; seconds: number; residentMb: number } | null;
  textFiles: Row[];
}

/** What `pnpm bench` last measured. */
export const results: Results = stored;

/** The runs that are not of ndlight. */
export const RIVALS = ['numpy-ts', 'jax-js'];

/** One library's rows of a measure. */
export interface Column {
  library: string;
  rows: Row[];
}

/** NumPy's time over the library's, or `null` where there is none. */
export const ratioOf = (row: Row | undefined): number | null => (row?.ms ? row.numpy / row.ms : null);

/** A figure to three significant digits, or a dash for none. */
export const figure = (value: number | null): string =>
  value?.toLocaleString('en', { maximumSignificantDigits: 3 }) ?? '–';

/** The geometric mean of the rows' ratios, with how many there are if some have none. */
export function meanText(rows: Row[] = []): string {
  const logs = rows.flatMap((row) => ratioOf(row) ?? []).map(Math.log);
  if (!logs.length) return figure(null);
  const mean = figure(Math.exp(logs.reduce((sum, log) => sum + log) / logs.length));
  return logs.length < rows.length ? `${mean} (${logs.length} of ${rows.length})` : mean;
}
