<script setup lang="ts">
import { type Archive, load, NDArray } from 'ndlight';
import { computed, ref, shallowRef } from 'vue';
import ArrayView from './ArrayView.vue';
import { attempt } from './attempt.js';
import { sampleFile } from './sample.js';

const fileName = ref('');
const arrays = shallowRef<[name: string, read: () => NDArray][]>([]);
const chosen = ref(0);
// An archive reads a member when it is asked for, and one that is damaged leaves the others whole.
const shown = computed(() => (arrays.value.length ? attempt(arrays.value[chosen.value][1]) : undefined));
const failure = ref('');
const hovering = ref(false);

async function open(file: File | undefined): Promise<void> {
  hovering.value = false;
  if (!file) return;
  fileName.value = file.name;
  arrays.value = [];
  chosen.value = 0;
  failure.value = '';
  try {
    const content = load<NDArray | Archive>(await file.arrayBuffer());
    arrays.value = content instanceof NDArray ? [[file.name, () => content]] : Object.keys(content).map((name) => [name, () => content[name]]);
    if (!arrays.value.length) failure.value = 'The archive holds no arrays.';
  } catch (error) {
    failure.value = String(error);
  }
}

function openPicked({ target }: Event): void {
  const input = target as HTMLInputElement;
  open(input.files?.[0]);
  // Otherwise picking the same file again, after it has changed, would do nothing.
  input.value = '';
}
</script>

<template>
  <section aria-label="file inspector">
    <label
      class="drop"
      :class="{ hovering }"
      @dragover.prevent="hovering = true"
      @dragleave="hovering = false"
      @drop.prevent="open($event.dataTransfer?.files[0])"
    >
      Drop a .npy or .npz file here, or choose one
      <input type="file" accept=".npy,.npz" class="visually-hidden" @change="openPicked" />
    </label>
    <div class="controls">
      <button type="button" @click="open(sampleFile())">Open a sample</button>
      <strong class="name">{{ fileName }}</strong>
      <select v-if="arrays.length && arrays[0][0] !== fileName" v-model="chosen" aria-label="Array">
        <option v-for="([name], position) in arrays" :key="position" :value="position">{{ name }}</option>
      </select>
    </div>
    <p v-if="failure || shown?.failure" class="failure" role="alert">{{ failure || shown?.failure }}</p>
    <ArrayView v-if="shown?.value" :key="chosen" :array="shown.value" />
  </section>
</template>

<style scoped>
.drop {
  position: relative;
  display: block;
  padding: 32px 16px;
  border: 2px dashed var(--vp-c-border);
  border-radius: 8px;
  color: var(--vp-c-text-2);
  text-align: center;
  cursor: pointer;
}

.drop:is(:hover, :focus-within, .hovering) {
  border-color: var(--vp-c-brand-1);
  background: var(--vp-c-brand-soft);
}

.name {
  overflow-wrap: anywhere;
}
</style>
