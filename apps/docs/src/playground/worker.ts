import * as np from 'ndlight';
import { transform } from 'sucrase';
import { format } from './format.js';
import type { Message, Output, PlotCall } from './messages.js';
import { Plot } from './plot-calls.js';

/** A runaway loop that prints must not flood the page, or its Stop button would never be heard. */
const MAX_OUTPUTS = 200;
const IMPORT_OF_NP = /^import \* as np from ['"]ndlight['"];?/m;

const send = (message: Message): void => postMessage(message);
let outputs = 0;

function emit(output: () => Output): void {
  outputs++;
  if (outputs <= MAX_OUTPUTS) send(output());
  if (outputs === MAX_OUTPUTS + 1) send({ kind: 'warning', text: `Only the first ${MAX_OUTPUTS} outputs are shown.` });
}

const printer =
  (kind: 'text' | 'warning') =>
  (...values: unknown[]): void =>
    emit(() => ({ kind, text: values.map((value) => format(value)).join(' ') }));

function show(value: unknown): void {
  emit(() => {
    if (value instanceof ImageData) return { kind: 'image', image: value };
    if ((value as PlotCall | null)?.$plot) return { kind: 'plot', call: value as PlotCall };
    return { kind: 'text', text: format(value) };
  });
}

function report(error: unknown): void {
  const line = error instanceof Error && /blob:\S+:(\d+):\d+/.exec(error.stack ?? '')?.[1];
  send({ kind: 'failure', text: format(error) + (line ? ` (line ${line})` : '') });
}

async function run(source: string): Promise<void> {
  // Removing the types keeps every line where it was.
  const { code } = transform(source.replace(IMPORT_OF_NP, ''), { transforms: ['typescript'] });
  const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  const started = performance.now();
  await import(/* @vite-ignore */ url);
  send({ kind: 'done', milliseconds: performance.now() - started });
}

Object.assign(globalThis, { np, Plot, show });
Object.assign(console, {
  log: printer('text'),
  info: printer('text'),
  warn: printer('warning'),
  error: printer('warning'),
});
addEventListener('unhandledrejection', ({ reason }) => report(reason));
addEventListener('message', ({ data }) => run(data).catch(report));
