import { readFileSync } from 'node:fs';
import { allocateZeros, copyInto, fieldView, fromCells, NDArray } from '@ndlight/buffer/internal';
import { type DTypeLike, toDType } from '@ndlight/dtype/internal';
import { type Cell, complex } from '@ndlight/scalars';
import type { Tolerance } from './compare.js';

/** A call that NumPy made, with its values still encoded. */
export interface RecordedCall {
  call: string;
  args: unknown[];
  kwargs?: unknown;
  returns?: unknown;
  raises?: string[];
  changes?: Record<string, unknown>;
  flags?: string[] | 'any';
  tolerance?: Tolerance;
}

interface EncodedArray {
  array: DTypeLike;
  shape: number[];
  data?: string;
  strides?: number[];
  offset?: number;
  readonly?: boolean;
  items?: unknown[];
  columns?: EncodedArray[];
}

/** An expected NumPy scalar, which we return as a plain value where one holds it exactly. */
export class ExpectedScalar {
  constructor(readonly array: NDArray) {}
}

const fromBase64 = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, 'base64'));

function decodeArray({ array, shape, data = '', strides, offset, readonly, items, columns }: EncodedArray): NDArray {
  const dtype = toDType(array);
  if (items) return fromCells(decode(items) as Cell[], shape, dtype);
  if (columns) {
    const records = allocateZeros(shape, dtype);
    for (const [i, name] of (dtype.names ?? []).entries()) copyInto(fieldView(records, name), decodeArray(columns[i]));
    return records;
  }
  const decoded = new NDArray(shape, { dtype, buffer: fromBase64(data), strides, offset });
  if (readonly) decoded.setflags({ write: false });
  return decoded;
}

/** Rebuilds a value that the generator stored. NumPy scalars become 0-d arrays, passed through `wrapScalar`. */
export function decode(encoded: unknown, wrapScalar = (scalar: NDArray): unknown => scalar): unknown {
  if (Array.isArray(encoded)) return encoded.map((item) => decode(item, wrapScalar));
  if (typeof encoded !== 'object' || encoded === null) return encoded;
  const [kind, content] = Object.entries(encoded)[0];
  switch (kind) {
    case 'array':
      return decodeArray(encoded as EncodedArray);
    case 'scalar':
      return wrapScalar(decodeArray(content));
    case 'float':
      return Number(content);
    case 'bigint':
      return BigInt(content);
    case 'complex':
      return complex(...(decode(content) as [number, number]));
    case 'bytes':
      return fromBase64(content);
    case 'dtype':
      return toDType(content);
    case 'entries':
      return Object.fromEntries(decode(content, wrapScalar) as [string, unknown][]);
    default:
      throw new Error(`unknown kind of fixture value: ${kind}`);
  }
}

/** The records of `fixtures/<name>.json`, beside the test file at `testUrl`. */
export function readFixture(testUrl: string, name: string): (RecordedCall | { name: string; value: unknown })[] {
  return JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, testUrl), 'utf8'));
}

/** What a case file stored with `value(name, content)`, by name. */
export function fixtureValues(testUrl: string, name: string): Record<string, unknown> {
  const records = readFixture(testUrl, name);
  return Object.fromEntries(records.flatMap((entry) => ('name' in entry ? [[entry.name, decode(entry.value)]] : [])));
}
