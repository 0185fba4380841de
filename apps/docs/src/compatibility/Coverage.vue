<script setup lang="ts">
import { computed, ref } from 'vue';
import { data } from './coverage.data.js';

const MAX_MATCHES = 40;
/** A longer list of missing names is folded away. */
const MAX_UNFOLDED = 40;

const names = data.groups.flatMap(({ name: group, present, missing }) => [
  ...present.map((name) => ({ path: `${group}.${name}`, exists: true })),
  ...missing.map((name) => ({ path: `${group}.${name}`, exists: false })),
]);
const query = ref('');
const matches = computed(() => {
  const wanted = query.value.trim().toLowerCase();
  return names.filter(({ path }) => path.toLowerCase().includes(wanted)).sort((a, b) => a.path.length - b.path.length);
});
</script>

<template>
  <div class="controls">
    <input v-model="query" type="search" aria-label="NumPy name" :placeholder="`Look up a name of NumPy ${data.version}`" />
  </div>
  <ul v-if="query.trim()" class="matches">
    <li v-for="{ path, exists } in matches.slice(0, MAX_MATCHES)" :key="path">
      <code>{{ path }}</code> <Badge :type="exists ? 'tip' : 'danger'" :text="exists ? 'present' : 'missing'" />
    </li>
    <li v-if="matches.length > MAX_MATCHES">and {{ matches.length - MAX_MATCHES }} more</li>
    <li v-if="!matches.length">No such name is in NumPy's list.</li>
  </ul>
  <table class="compact">
    <thead>
      <tr>
        <th>Module or class</th>
        <th class="number">Present</th>
        <th>Missing</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ name, present, missing } in data.groups" :key="name">
        <td><code>{{ name }}</code></td>
        <td class="number">{{ present.length }} of {{ present.length + missing.length }}</td>
        <td>
          <details v-if="!present.length || missing.length > MAX_UNFOLDED">
            <summary>{{ present.length ? `${missing.length} names` : 'All' }}</summary>
            {{ missing.join(', ') }}
          </details>
          <template v-else>{{ missing.join(', ') }}</template>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
td {
  vertical-align: top;
}

@media (max-width: 640px) {
  td {
    min-width: 100px;
    overflow-wrap: anywhere;
  }
}

td summary {
  margin: 0;
  cursor: pointer;
}
</style>
