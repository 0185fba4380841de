import * as np from 'ndlight';
import { type Report, smoke } from './smoke.js';

function inWorker(): Promise<Report> {
  const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(`the worker failed: ${message}`));
  });
}

const report = location.search === '?worker' ? inWorker() : smoke(np);
report.then((done) => {
  document.body.appendChild(document.createElement('output')).textContent = JSON.stringify(done);
});
