import * as np from 'ndlight';
import { runTask } from './browser-tasks.js';

addEventListener('message', async ({ data }) => postMessage(await runTask(np, data)));
