// Sums a file far larger than the memory that the process may use. After a build:
//   node tooling/benchmark/large-file.mjs [gigabytes]
import { closeSync, mkdtempSync, openSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as np from 'ndlight';

const MAX_RESIDENT_MB = 300;
const BLOCK_BYTES = 1e7;
const blocks = Math.round((Number(process.argv[2] ?? 5) * 1e9) / BLOCK_BYTES);

/** Writes float64 values as a raw file, and returns their sum, which is a whole number and so exact in any order. */
function writeFile(path) {
  const block = Float64Array.from({ length: BLOCK_BYTES / 8 }, (_, i) => i % 1000);
  const descriptor = openSync(path, 'w');
  for (let i = 0; i < blocks; i++) np.tofile(block, descriptor);
  closeSync(descriptor);
  return blocks * block.reduce((sum, value) => sum + value);
}

async function sumFile(path) {
  let total = 0;
  for await (const chunk of np.load_chunks(path, { dtype: 'f8' })) total += np.sum(chunk);
  return total;
}

const bytes = blocks * BLOCK_BYTES;
const { bavail, bsize } = statfsSync(tmpdir());
if (bavail * bsize < bytes)
  throw new Error(`${tmpdir()} has ${bavail * bsize} bytes free, and the file needs ${bytes}`);
const folder = mkdtempSync(join(tmpdir(), 'ndlight-'));
try {
  const path = join(folder, 'large.f8');
  const expected = writeFile(path);
  const start = performance.now();
  const total = await sumFile(path);
  const seconds = (performance.now() - start) / 1e3;
  const residentMb = (process.resourceUsage().maxRSS * 1024) / 1e6;
  if (total !== expected) throw new Error(`the sum is ${total}, but should be ${expected}`);
  if (residentMb > MAX_RESIDENT_MB) throw new Error(`more than ${MAX_RESIDENT_MB} MB were resident`);
  console.log(JSON.stringify({ gigabytes: bytes / 1e9, seconds, residentMb }));
} finally {
  rmSync(folder, { recursive: true });
}
