<script setup lang="ts">
import { computed, ref } from 'vue';
import Chart from '../Chart.vue';
import { ratioChart } from './chart.js';
import { type Column, figure, MEASURES, type Measure, meanText, RIVALS, type Run, ratioOf, results } from './results.js';

const measure = ref<Measure>('warm');
const position = ref(0);
const measured = computed(() => results.runs.filter(({ tables }) => tables[measure.value]));
const ours = computed(() => measured.value.filter(({ id }) => !RIVALS.includes(id)));
const columns = computed(() => {
  const column = (library: string, run?: Run): Column => ({ library, rows: run?.tables[measure.value]?.rows ?? [] });
  const rivals = measured.value.filter(({ id }) => RIVALS.includes(id));
  return [column('ndlight', ours.value[position.value]), ...rivals.map((run) => column(run.id, run))];
});

const ratiosOf = (name: string) => columns.value.map(({ rows }) => ratioOf(rows.find((row) => row.name === name)));
const isLoss = (ratio: number | null): boolean => ratio !== null && ratio < 1;
const memoryText = ({ tables: { warm } }: Run): string =>
  warm?.peakMB ? `${warm.peakMB} MB (${warm.numpyPeakMB})` : figure(null);
</script>

<template>
  <p v-if="!results.runs.length">No results are recorded: <code>pnpm bench</code> measures them.</p>
  <template v-else>
    <table class="compact means">
      <thead>
        <tr>
          <th>Geometric mean</th>
          <th v-for="title in MEASURES" :key="title" class="number">{{ title }}</th>
          <th class="number">Programs' peak memory (NumPy's)</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="run in results.runs" :key="run.id">
          <td>{{ run.label }}{{ run.isPartial ? ' (some workloads only)' : '' }}</td>
          <td v-for="(_, key) in MEASURES" :key="key" class="number">{{ meanText(run.tables[key]?.rows) }}</td>
          <td class="number">{{ memoryText(run) }}</td>
        </tr>
      </tbody>
    </table>
    <p class="muted">{{ results.setting }}.</p>
    <div class="controls">
      <select v-model="measure" aria-label="Workloads" @change="position = 0">
        <option v-for="(title, key) in MEASURES" :key="key" :value="key">{{ title }}</option>
      </select>
      <select v-model="position" aria-label="Run">
        <option v-for="({ id, label }, index) in ours" :key="id" :value="index">{{ label }}</option>
      </select>
    </div>
    <Chart v-if="columns[0].rows.length" :options="(width) => ratioChart(columns, width)" />
    <table class="compact workloads">
      <thead>
        <tr>
          <th rowspan="2">Workload</th>
          <th :colspan="columns.length">NumPy's time over theirs</th>
          <th colspan="2">Milliseconds</th>
        </tr>
        <tr>
          <th v-for="{ library } in columns" :key="library" class="number">{{ library }}</th>
          <th class="number">NumPy</th>
          <th class="number">ndlight</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, numpy, ms } in columns[0].rows" :key="name">
          <td>{{ name }}</td>
          <td v-for="(ratio, index) in ratiosOf(name)" :key="index" class="number" :class="{ loss: isLoss(ratio) }">
            {{ figure(ratio) }}
          </td>
          <td class="number">{{ figure(numpy) }}</td>
          <td class="number">{{ figure(ms) }}</td>
        </tr>
      </tbody>
    </table>
  </template>
  <table v-if="results.textFiles.length" class="compact">
    <thead>
      <tr>
        <th><code>loadtxt</code> of a million rows</th>
        <th class="number">NumPy's time over ours</th>
        <th class="number">Milliseconds</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in results.textFiles" :key="row.name">
        <td>{{ row.name }}</td>
        <td class="number" :class="{ loss: isLoss(ratioOf(row)) }">{{ figure(ratioOf(row)) }}</td>
        <td class="number">{{ figure(row.ms) }}</td>
      </tr>
    </tbody>
  </table>
  <p v-if="results.largeFile">
    <code>load_chunks</code> sums a file of {{ figure(results.largeFile.gigabytes) }} GB in
    {{ figure(results.largeFile.seconds) }} s, with at most {{ figure(results.largeFile.residentMb) }} MB resident.
  </p>
</template>

<style scoped>
td:first-child {
  min-width: 130px;
}

select {
  max-width: 100%;
}

.loss {
  color: var(--vp-c-danger-1);
}
</style>
