<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';

const { image } = defineProps<{ image: ImageData }>();
const canvas = useTemplateRef('canvas');

watchPostEffect(() => canvas.value?.getContext('2d')?.putImageData(image, 0, 0));
</script>

<template>
  <canvas ref="canvas" :width="image.width" :height="image.height" role="img" aria-label="An image that the program drew" />
</template>

<style scoped>
canvas {
  max-width: 100%;
  margin: 8px 0;
  border-radius: 6px;
}
</style>
