import { type Loop, memoizeWeakly, singleStep } from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';

const CHOOSE: Loop = {
  scalar: (condition: boolean, x: unknown, y?: unknown) => (condition ? x : y),
  vector: ([condition, ...parts]) => {
    const count = parts.length / 2;
    return parts.slice(0, count).map((part, index) => condition.select(part, parts[count + index]));
  },
};

/** The computation that picks between two values of a native dtype by a boolean. */
export const choosing = memoizeWeakly((dtype: DType) =>
  singleStep('where', CHOOSE, [builtin.bool, dtype, dtype, dtype], 3),
);
