import { errorState, formatShape, type NDArray } from '@ndlight/buffer/internal';

/** The message for arrays whose shapes do not meet a requirement. */
export const unmet = (requirement: string, ...arrays: NDArray[]): string =>
  `${requirement}, got shape ${arrays.map((a) => formatShape(a.$shape)).join(' and ')}`;

/** Runs ufuncs whose floating-point errors NumPy does not report. */
export function silently(compute: () => NDArray): NDArray {
  const state = errorState();
  const before = { ...state };
  state.divide = state.over = state.under = state.invalid = 'ignore';
  try {
    return compute();
  } finally {
    Object.assign(state, before);
  }
}
