import { errstate, seterrcall } from '@ndlight/buffer/internal';

/** Runs `action` and lists the kinds of floating-point error that it signalled, underflow aside. */
export function recordSignals<Result>(action: () => Result): { result: Result; signals: string[] } {
  const kinds = new Set<string>();
  const previous = seterrcall((kind: string) => kinds.add(kind));
  try {
    const result = errstate({ all: 'call', under: 'ignore' }, action);
    return { result, signals: [...kinds].sort() };
  } finally {
    seterrcall(previous);
  }
}
