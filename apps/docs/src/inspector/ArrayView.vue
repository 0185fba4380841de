<script setup lang="ts">
import type { NDArray } from 'ndlight';
import { computed, ref } from 'vue';
import Chart from '../Chart.vue';
import Layout from './Layout.vue';
import { plotOf, seriesOf } from './series.js';
import { tableOf } from './values.js';

const { array } = defineProps<{ array: NDArray }>();
const table = computed(() => array.size > 0 && tableOf(array));
const series = computed(() => seriesOf(array));
const chosen = ref(0);
</script>

<template>
  <dl class="facts">
    <dt>Shape</dt>
    <dd>[{{ array.shape.join(', ') }}]{{ array.flags.c_contiguous ? '' : ', in Fortran order' }}</dd>
    <dt>Size</dt>
    <dd>{{ array.size }} elements, {{ array.nbytes }} bytes</dd>
  </dl>
  <template v-if="series.length">
    <h3>Plot</h3>
    <div v-if="series.length > 1" class="controls">
      <select v-model="chosen" aria-label="Field to plot">
        <option v-for="({ name }, position) in series" :key="position" :value="position">{{ name }}</option>
      </select>
    </div>
    <Chart :options="(width) => plotOf(series[chosen], width)" />
  </template>
  <template v-if="table">
    <h3>Values</h3>
    <p v-if="table.note" class="muted">Shown: {{ table.note }}.</p>
    <table class="compact values">
      <thead>
        <tr>
          <th>Row</th>
          <th v-for="(name, column) in table.header" :key="column">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(cells, row) in table.rows" :key="row">
          <th>{{ row }}</th>
          <td v-for="(text, column) in cells" :key="column">{{ text }}</td>
        </tr>
      </tbody>
    </table>
  </template>
  <h3>Layout of an element</h3>
  <Layout :dtype="array.dtype" />
</template>

<style scoped>
.values {
  max-height: 340px;
  overflow: auto;
}

.values td {
  font-family: var(--vp-font-family-mono);
  white-space: pre;
}
</style>
