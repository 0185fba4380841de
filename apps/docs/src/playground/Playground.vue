<script setup lang="ts">
import { onMounted, ref } from 'vue';
import Chart from '../Chart.vue';
import Editor from './Editor.vue';
import histogram from './examples/histogram.ts?raw';
import mandelbrot from './examples/mandelbrot.ts?raw';
import peaks from './examples/peaks.ts?raw';
import records from './examples/records.ts?raw';
import Picture from './Picture.vue';
import { plotOptions } from './replay.js';
import { useRunner } from './runner.js';

const EXAMPLES = {
  'Mandelbrot set': mandelbrot,
  Histogram: histogram,
  'Series and their peaks': peaks,
  'Sensor records': records,
};

const example = ref<keyof typeof EXAMPLES>('Mandelbrot set');
const source = ref(EXAMPLES[example.value]);
const { outputs, running, status, run, stop } = useRunner();

function openExample(): void {
  source.value = EXAMPLES[example.value];
  run(source.value);
}

onMounted(openExample);
</script>

<template>
  <div class="controls">
    <select v-model="example" aria-label="Example" @change="openExample">
      <option v-for="(_, name) in EXAMPLES" :key="name">{{ name }}</option>
    </select>
    <button type="button" class="primary" title="Ctrl+Enter" @click="run(source)">Run</button>
    <button type="button" :disabled="!running" @click="stop">Stop</button>
    <span class="muted" role="status">{{ status }}</span>
  </div>
  <div class="panes">
    <Editor v-model="source" class="editor" @run="run(source)" />
    <section class="outputs" aria-label="Output">
      <template v-for="(output, position) in outputs" :key="position">
        <Picture v-if="output.kind === 'image'" :image="output.image" />
        <Chart v-else-if="output.kind === 'plot'" :options="() => plotOptions(output.call)" />
        <pre v-else :class="output.kind" :role="output.kind === 'failure' ? 'alert' : undefined">{{ output.text }}</pre>
      </template>
    </section>
  </div>
</template>

<style scoped>
.panes {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 420px), 1fr));
  gap: 16px;
}

.editor,
.outputs {
  min-height: 320px;
  max-height: 640px;
  overflow: auto;
  border: 1px solid var(--vp-c-divider);
  border-radius: 8px;
}

@media (max-width: 640px) {
  .editor {
    max-height: 320px;
  }
}

.outputs {
  padding: 8px 16px;
}

.text,
.warning {
  margin: 4px 0;
  font: 13px / 1.5 var(--vp-font-family-mono);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

.warning {
  color: var(--vp-c-warning-1);
}
</style>
