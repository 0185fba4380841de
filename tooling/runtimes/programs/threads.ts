import process from 'node:process';
import * as np from 'ndlight';
import { shareWork } from './sharing.js';

// The event loop never turns, and nothing calls `exit`.
shareWork(np, Number(process.argv[2])).then((sharing) => console.log(JSON.stringify(sharing)));
