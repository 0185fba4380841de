<script setup lang="ts">
import { type PlotOptions, plot } from '@observablehq/plot';
import { onMounted, onUnmounted, ref, useTemplateRef, watchPostEffect } from 'vue';

const { options } = defineProps<{ options: (width: number) => PlotOptions }>();
const frame = useTemplateRef('frame');
const width = ref(0);
const failure = ref('');
let observer: ResizeObserver | undefined;

onMounted(() => {
  observer = new ResizeObserver(([{ contentRect }]) => {
    width.value = Math.floor(contentRect.width);
  });
  if (frame.value) observer.observe(frame.value);
});
onUnmounted(() => observer?.disconnect());

watchPostEffect(() => {
  if (!width.value) return;
  try {
    frame.value?.replaceChildren(plot({ width: width.value, style: { fontSize: '12px' }, ...options(width.value) }));
    failure.value = '';
  } catch (error) {
    frame.value?.replaceChildren();
    failure.value = String(error);
  }
});
</script>

<template>
  <div ref="frame" class="chart" />
  <p v-if="failure" class="failure" role="alert">{{ failure }}</p>
</template>

<style scoped>
.chart {
  margin: 8px 0;
}

.chart :deep(svg) {
  --plot-background: var(--vp-c-bg);
}
</style>
