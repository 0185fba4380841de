import { NDArray, withBackend } from '@ndlight/buffer/internal';
import { describe, expect, test } from 'vitest';
import { difference } from './compare.js';
import { decode, ExpectedScalar, type RecordedCall, readFixture } from './fixture.js';
import { recordSignals } from './signals.js';

/** The two ways in which every kernel can run. */
export const BACKENDS = ['wasm', 'js'] as const;

// The engine's own TypeErrors are crashes, never the refusal that a case expects.
const ENGINE_ERROR = /^Cannot (read|set|mix|convert|destructure) |is not (a function|a constructor|iterable)/;

type Members = Record<string, unknown>;

function invoke(library: object, call: string, args: unknown[]): unknown {
  const path = call.split('.');
  const name = path.pop() as string;
  const isMethod = path[0] === '';
  // A namespace's own package exports its members directly: `fft.rfft` is that package's `rfft`.
  const namespaces = path[0] in library ? path : path.slice(1);
  const owner = isMethod ? args[0] : namespaces.reduce<unknown>((parent, key) => (parent as Members)[key], library);
  const holder = typeof owner === 'function' && !(name in owner) ? library : owner;
  const target = (holder as Members)[name];
  if (typeof target !== 'function') throw new ReferenceError(`${call} is not exported`);
  return target.apply(holder, isMethod ? args.slice(1) : args);
}

function check(library: object, recorded: RecordedCall): string | undefined {
  const { call, raises, changes = {}, flags = [], tolerance } = recorded;
  const decodeArguments = () => [decode(recorded.args) as unknown[], decode(recorded.kwargs) as Members] as const;
  const [args, kwargs] = decodeArguments();
  let outcome: { result: unknown; signals: string[] };
  try {
    outcome = recordSignals(() => invoke(library, call, kwargs ? [...args, kwargs] : args));
  } catch (error) {
    const { name, message } = error as Error;
    if (raises?.includes(name) && !ENGINE_ERROR.test(message)) return undefined;
    return `threw ${name}: ${message}${raises ? `; expected ${raises[0]}` : ''}`;
  }
  if (raises) return `did not throw ${raises[0]}`;

  const expected = decode(recorded.returns, (scalar) => new ExpectedScalar(scalar));
  const wrongResult = difference(outcome.result, expected, tolerance);
  if (wrongResult) return wrongResult;
  const originals: Members = Object.assign({}, ...decodeArguments());
  for (const [key, input] of Object.entries({ ...args, ...kwargs })) {
    if (!(input instanceof NDArray)) continue;
    const wrongInput = difference(input, key in changes ? decode(changes[key]) : originals[key], tolerance);
    if (wrongInput) return `argument ${key} afterwards: ${wrongInput}`;
  }
  const wrongSignals = flags !== 'any' && String(outcome.signals) !== String(flags);
  return wrongSignals ? `signalled [${outcome.signals}], expected [${flags}]` : undefined;
}

/**
 * Declares a test for each function and backend, which replays NumPy's calls in `fixtures/<name>.json`, beside the
 * test file at `testUrl`, against the exports of `library`.
 */
export function replayFixture(testUrl: string, name: string, library: object): void {
  const byFunction = new Map<string, { line: number; recorded: RecordedCall }[]>();
  for (const [index, recorded] of readFixture(testUrl, name).entries()) {
    if (!('call' in recorded)) continue;
    const cases = byFunction.get(recorded.call) ?? [];
    byFunction.set(recorded.call, [...cases, { line: index + 2, recorded }]);
  }
  describe.each(BACKENDS)(`${name} on %s`, (backend) => {
    test.each([...byFunction])('%s agrees with NumPy', (_call, cases) => {
      const failures = cases.flatMap(({ line, recorded }) => {
        const failure = withBackend(backend, () => check(library, recorded));
        return failure ? [`${name}.json:${line} ${failure}`] : [];
      });
      expect(failures).toEqual([]);
    });
  });
}
