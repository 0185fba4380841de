import process from 'node:process';
import * as np from 'ndlight';

const folder = process.argv[2];
np.save(`${folder}/a.npy`, np.arange(5));
np.savez_compressed(`${folder}/b.npz`, { b: np.load(`${folder}/a.npy`) });
np.savetxt(`${folder}/c.txt`, np.load(`${folder}/b.npz`).b);
const chunks = [];
for await (const chunk of np.load_chunks(`${folder}/a.npy`, { rows: 3 })) chunks.push(chunk.toNumbers());

// This one is in the heap, which threads share.
const large = np.arange(50_000, { dtype: 'f8' });
np.save(`${folder}/d.npy`, large);
np.savez_compressed(`${folder}/e.npz`, { large });
np.savetxt(`${folder}/f.txt`, large);
np.tofile(large, `${folder}/g.f8`);
const copies = [
  np.load(`${folder}/d.npy`),
  np.load(`${folder}/e.npz`).large,
  np.loadtxt(`${folder}/f.txt`),
  np.fromfile(`${folder}/g.f8`),
];
const whole = copies.map((copy) => np.array_equal(copy, large));
console.log(JSON.stringify([np.loadtxt(`${folder}/c.txt`).tolist(), chunks, whole]));
