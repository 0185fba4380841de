<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { attempt } from './attempt.js';
import { anatomyOf, bitsOf, type FloatName, FORMATS, textOf } from './float-bits.js';

const text = ref('0.1');
const type = ref<FloatName>('float32');
const readText = () => attempt(() => bitsOf(text.value, type.value));
// The bits are kept apart from the text, which cannot spell a NaN's payload.
const bits = shallowRef(readText());
const anatomy = computed(() => bits.value.value && anatomyOf(bits.value.value, type.value));

function flip(position: number): void {
  const flipped = [...(bits.value.value ?? '')].map((bit, i) => (i === position ? 1 - Number(bit) : bit)).join('');
  bits.value = { value: flipped };
  text.value = textOf(flipped, type.value);
}
</script>

<template>
  <section aria-label="float inspector">
    <div class="controls">
      <input v-model="text" type="text" aria-label="Number" spellcheck="false" @input="bits = readText()" />
      <select v-model="type" aria-label="Float type" @change="bits = readText()">
        <option v-for="(_, name) in FORMATS" :key="name">{{ name }}</option>
      </select>
    </div>
    <template v-if="anatomy">
      <div class="parts">
        <fieldset v-for="part in anatomy.parts" :key="part.name" :class="part.name">
          <legend class="muted">{{ part.name }}</legend>
          <button v-for="(bit, i) in part.bits" :key="i" type="button" @click="flip(part.start + i)">{{ bit }}</button>
        </fieldset>
      </div>
      <dl class="facts">
        <template v-for="(fact, name) in anatomy.facts" :key="name">
          <dt>{{ name }}</dt>
          <dd>{{ fact }}</dd>
        </template>
      </dl>
    </template>
    <p v-else class="failure" role="alert">{{ bits.failure }}</p>
  </section>
</template>

<style scoped>
.parts {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 12px;
}

fieldset {
  display: flex;
  flex-wrap: wrap;
  gap: 2px;
  min-width: 0;
  border: none;
}

fieldset button {
  width: 20px;
  height: 32px;
  border-radius: 3px;
  background: hsl(var(--hue) 70% 50% / 35%);
  font: 14px var(--vp-font-family-mono);
}

fieldset button:is(:hover, :focus-visible) {
  outline: 2px solid var(--vp-c-brand-1);
}

.sign {
  --hue: 340;
}

.exponent {
  --hue: 40;
}

.mantissa {
  --hue: 200;
}
</style>
