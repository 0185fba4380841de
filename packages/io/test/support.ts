import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { NDArray } from '@ndlight/buffer';
import * as internal from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype';
import { fixtureValues } from '@ndlight/testing';
import { onTestFinished, vi } from 'vitest';

/** An array of each dtype family, the file that NumPy saved it as, and the dtype that NumPy loaded from that. */
export const samples = fixtureValues(import.meta.url, 'io') as Record<
  string,
  { array: NDArray; file: Uint8Array; loaded: DType }
>;

export const fixture = (name: string): URL => new URL(`fixtures/${name}`, import.meta.url);

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** A version 1 file with this header and data. */
export function npyWith(header: string, data: number[] = []): Uint8Array {
  return Uint8Array.of(0x93, ...utf8('NUMPY'), 1, 0, header.length & 255, header.length >> 8, ...utf8(header), ...data);
}

/** A folder that is removed when the running test ends. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'ndlight-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** What `action` returns, or the error that it throws. */
export function outcomeOf(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

/** The warnings that `action` gives, including those that the process has seen before and would not emit again. */
export function warningsOf(action: () => unknown): string {
  const emit = vi.spyOn(internal, 'warn').mockImplementation(() => {});
  try {
    action();
    return emit.mock.calls.map(([message]) => message).join('\n');
  } finally {
    emit.mockRestore();
  }
}
