import { withErrorState } from '@ndlight/buffer/internal';

/** Runs `action` and lists the kinds of floating-point error that it signalled, underflow aside. */
export function recordSignals<Result>(action: () => Result): { result: Result; signals: string[] } {
  const kinds = new Set<string>();
  const handler = (kind: string) => kinds.add(kind);
  const result = withErrorState({ divide: 'call', over: 'call', invalid: 'call', under: 'ignore', handler }, action);
  return { result, signals: [...kinds].sort() };
}
