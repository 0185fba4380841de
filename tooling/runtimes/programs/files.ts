import process from 'node:process';
import * as np from 'ndlight';

const folder = process.argv[2];
np.save(`${folder}/a.npy`, np.arange(5));
np.savez_compressed(`${folder}/b.npz`, { b: np.load(`${folder}/a.npy`) });
np.savetxt(`${folder}/c.txt`, np.load(`${folder}/b.npz`).b);
const chunks = [];
for await (const chunk of np.load_chunks(`${folder}/a.npy`, { rows: 3 })) chunks.push(chunk.toNumbers());
console.log(JSON.stringify([np.loadtxt(`${folder}/c.txt`).tolist(), chunks]));
