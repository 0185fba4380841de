import * as np from 'ndlight';
import { runTask } from './browser-tasks.js';

function inWorker(): Promise<object> {
  const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  worker.postMessage(location.search);
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(`the worker failed: ${message}`));
  });
}

const report = new URLSearchParams(location.search).has('worker') ? inWorker() : runTask(np, location.search);
report.then((done) => {
  document.body.appendChild(document.createElement('output')).textContent = JSON.stringify(done);
});
