<script setup lang="ts">
import { computed, ref } from 'vue';
import { attempt } from './attempt.js';
import Layout from './Layout.vue';
import { parseSpec } from './parse-spec.js';

const spec = ref("[['id', 'u1'], ['time', '>M8[ms]'], ['volts', 'f4', [3]]]");
const align = ref(true);
const parsed = computed(() => attempt(() => parseSpec(spec.value, align.value)));
</script>

<template>
  <section aria-label="dtype inspector">
    <div class="controls">
      <input v-model="spec" type="text" aria-label="dtype" spellcheck="false" autocapitalize="off" />
      <label><input v-model="align" type="checkbox" /> Align as C does</label>
    </div>
    <Layout v-if="parsed.value" :dtype="parsed.value" />
    <p v-else class="failure" role="alert">{{ parsed.failure }}</p>
  </section>
</template>
