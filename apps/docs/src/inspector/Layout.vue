<script setup lang="ts">
import type { DType } from 'ndlight';
import { computed } from 'vue';
import { type Byte, bytesOf, orderOf, type Part, partsOf } from './layout.js';

const MAX_BYTES = 256;
const MAX_PARTS = 200;

const { dtype } = defineProps<{ dtype: DType }>();
const parts = computed(() => partsOf(dtype));
const bytes = computed(() => bytesOf(parts.value, Math.min(dtype.itemsize, MAX_BYTES)));
const padding = computed(() => parts.value.reduce((sum, { path, size }) => sum + (path ? 0 : size), 0));

const nameOf = ({ path }: Part): string => (path ? path.join('.') || 'value' : 'padding');
const titleOf = (byte: Byte): string => byte.parts.map((position) => nameOf(parts.value[position])).join(', ');
const paint = (position: number): Record<string, number> =>
  parts.value[position].path ? { '--hue': (200 + 67 * position) % 360 } : {};
</script>

<template>
  <dl class="facts">
    <dt>dtype</dt>
    <dd>{{ String(dtype) }}</dd>
    <dt>Bytes</dt>
    <dd>{{ dtype.itemsize }}{{ padding ? `, ${padding} of them padding` : '' }}</dd>
    <dt>Alignment</dt>
    <dd>{{ dtype.alignment }}</dd>
  </dl>
  <div class="bytes">
    <div
      v-for="(byte, address) in bytes"
      :key="address"
      class="byte paint"
      :class="{ padding: !parts[byte.parts[0]].path, shared: byte.parts.length > 1 }"
      :style="paint(byte.parts[0])"
      :title="titleOf(byte)"
    >
      <small>{{ address }}</small>
      {{ byte.significance }}
    </div>
  </div>
  <p class="muted">
    <template v-if="dtype.itemsize > MAX_BYTES">These are the first {{ MAX_BYTES }} bytes. </template>
    The small number is the offset. The large one is the byte's place in its value, from 0 for the least significant.
    <template v-if="bytes.some((byte) => byte.parts.length > 1)">Outlined bytes belong to several fields.</template>
  </p>
  <table class="compact fields">
    <thead>
      <tr>
        <th>Field</th>
        <th>Type</th>
        <th class="number">Offset</th>
        <th class="number">Bytes</th>
        <th>Order</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(part, position) in parts.slice(0, MAX_PARTS)" :key="position">
        <td><span class="swatch paint" :class="{ padding: !part.path }" :style="paint(position)" />{{ nameOf(part) }}</td>
        <td>{{ part.dtype && String(part.dtype) }}</td>
        <td class="number">{{ part.offset }}</td>
        <td class="number">{{ part.size }}</td>
        <td>{{ orderOf(part.dtype) }}</td>
      </tr>
    </tbody>
  </table>
  <p v-if="parts.length > MAX_PARTS" class="muted">These are the first {{ MAX_PARTS }} of {{ parts.length }}.</p>
</template>

<style scoped>
.bytes {
  display: grid;
  grid-template-columns: repeat(16, minmax(0, 1fr));
  gap: 2px;
}

@media (max-width: 640px) {
  .bytes {
    grid-template-columns: repeat(8, minmax(0, 1fr));
  }
}

.paint {
  border-radius: 3px;
  background: hsl(var(--hue) 70% 50% / 35%);
}

.paint.padding {
  background: repeating-linear-gradient(135deg, var(--vp-c-divider) 0 2px, transparent 2px 6px);
}

.byte {
  height: 44px;
  font: 15px / 20px var(--vp-font-family-mono);
  text-align: center;
}

.byte small {
  display: block;
  padding-left: 4px;
  font-size: 10px;
  text-align: left;
}

.shared {
  outline: 2px dashed var(--vp-c-text-2);
  outline-offset: -2px;
}

.fields td {
  white-space: nowrap;
}

.swatch {
  display: inline-block;
  width: 12px;
  height: 12px;
  margin-right: 6px;
}
</style>
