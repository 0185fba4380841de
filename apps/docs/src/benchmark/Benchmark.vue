<script setup lang="ts">
import { computed, ref } from 'vue';
import Chart from '../Chart.vue';
import { ratioChart } from './chart.js';
import { figure, meanOf, RIVALS, type Rival, type Row, ratioOf, results } from './results.js';

const run = ref(0);
const size = ref<number | 'headline'>('headline');
const allRows = computed(() => results.runs[run.value]?.rows ?? []);
const sizes = computed(() => [...new Set(allRows.value.map((row) => row.size))].sort((a, b) => a - b));
const rows = computed(() =>
  allRows.value.filter((row) => (size.value === 'headline' ? row.headline : row.size === size.value)),
);

const isLoss = (ratio: number | null): boolean => ratio !== null && ratio < 1;
const isMissed = (row: Row): boolean => row.numpy / row.ndlight < (row.target ?? 0);

function meanText(all: Row[], rival: Rival): string {
  const headline = all.filter((row) => row.headline);
  const { mean, count } = meanOf(headline, rival);
  return figure(mean) + (count && count < headline.length ? ` (${count} of ${headline.length})` : '');
}
</script>

<template>
  <p v-if="!results.runs.length">No results are recorded: <code>pnpm bench</code> measures them.</p>
  <template v-else>
    <table class="compact">
      <thead>
        <tr>
          <th>Geometric mean</th>
          <th v-for="name in RIVALS" :key="name" class="number">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ label, rows: all } in results.runs" :key="label">
          <td>{{ label }}</td>
          <td v-for="(_, rival) in RIVALS" :key="rival" class="number">{{ meanText(all, rival) }}</td>
        </tr>
      </tbody>
    </table>
    <p class="muted">{{ results.machine }}; NumPy {{ results.numpy }}; numpy-ts {{ results.numpyTs }}.</p>
    <div class="controls">
      <select v-model="run" aria-label="Run" @change="size = 'headline'">
        <option v-for="({ label }, position) in results.runs" :key="label" :value="position">{{ label }}</option>
      </select>
      <select v-model="size" aria-label="Workloads">
        <option value="headline">Headline workloads</option>
        <option v-for="count in sizes" :key="count" :value="count">Size {{ count.toLocaleString('en') }}</option>
      </select>
    </div>
    <Chart :options="(width) => ratioChart(rows, width)" />
    <table class="compact workloads">
      <thead>
        <tr>
          <th rowspan="2">Workload</th>
          <th colspan="4">NumPy's time over theirs</th>
          <th colspan="2">Milliseconds</th>
          <th rowspan="2" class="number">Size</th>
        </tr>
        <tr>
          <th v-for="name in RIVALS" :key="name" class="number">{{ name }}</th>
          <th class="number">Our target</th>
          <th class="number">NumPy</th>
          <th class="number">ndlight</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows" :key="`${row.workload} ${row.size}`">
          <td>{{ row.workload }}</td>
          <td v-for="(_, rival) in RIVALS" :key="rival" class="number" :class="{ loss: isLoss(ratioOf(row, rival)) }">
            {{ figure(ratioOf(row, rival)) }}
          </td>
          <td class="number" :class="{ loss: isMissed(row) }">{{ row.target }}{{ isMissed(row) ? ', missed' : '' }}</td>
          <td class="number">{{ figure(row.numpy) }}</td>
          <td class="number">{{ figure(row.ndlight) }}</td>
          <td class="number">{{ row.size.toLocaleString('en') }}</td>
        </tr>
      </tbody>
    </table>
  </template>
</template>

<style scoped>
td:first-child {
  min-width: 130px;
}

.loss {
  color: var(--vp-c-danger-1);
}
</style>
