import { onUnmounted, type Ref, ref, shallowRef } from 'vue';
import type { Message, Output } from './messages.js';

interface Runner {
  outputs: Ref<Output[]>;
  running: Ref<boolean>;
  status: Ref<string>;
  run(source: string): void;
  stop(): void;
}

/** Runs programs, each in a fresh worker, so that none inherits another's settings and any can be stopped. */
export function useRunner(): Runner {
  const outputs = shallowRef<Output[]>([]);
  const running = ref(false);
  const status = ref('');
  let worker: Worker | undefined;

  function finish(how: string): void {
    running.value = false;
    status.value = how;
  }

  function receive(message: Message): void {
    if (message.kind === 'done') finish(`Done in ${Math.round(message.milliseconds)} ms`);
    else outputs.value = [...outputs.value, message];
    if (message.kind === 'failure') finish('Failed');
  }

  function stop(): void {
    if (worker) {
      worker.onmessage = null;
      worker.terminate();
    }
    finish('Stopped');
  }

  function run(source: string): void {
    stop();
    outputs.value = [];
    running.value = true;
    status.value = 'Running…';
    worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = ({ message }) => receive({ kind: 'failure', text: message ?? 'The worker did not load.' });
    worker.postMessage(source);
  }

  onUnmounted(stop);
  return { outputs, running, status, run, stop };
}
