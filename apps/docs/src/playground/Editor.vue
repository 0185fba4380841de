<script setup lang="ts">
import { javascript } from '@codemirror/lang-javascript';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView, keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup } from 'codemirror';
import { onMounted, onUnmounted, useTemplateRef, watch } from 'vue';

const source = defineModel<string>({ required: true });
const emit = defineEmits<{ run: [] }>();
const frame = useTemplateRef('frame');
let view: EditorView | undefined;

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--vp-c-purple-1)' },
  { tag: [tags.string, tags.special(tags.string)], color: 'var(--vp-c-green-1)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--vp-c-yellow-1)' },
  { tag: [tags.function(tags.propertyName), tags.function(tags.variableName)], color: 'var(--vp-c-brand-1)' },
  { tag: tags.comment, color: 'var(--vp-c-text-2)', fontStyle: 'italic' },
]);

const theme = EditorView.theme({
  '&': { height: '100%', backgroundColor: 'var(--vp-code-block-bg)', fontSize: '13px' },
  '.cm-scroller': { fontFamily: 'var(--vp-font-family-mono)', lineHeight: '1.6' },
  '.cm-gutters': { border: 'none', backgroundColor: 'var(--vp-code-block-bg)', color: 'var(--vp-c-text-3)' },
  '.cm-activeLine, .cm-activeLineGutter': { backgroundColor: 'transparent' },
  '.cm-cursor': { borderColor: 'var(--vp-c-text-1)' },
  '.cm-selectionBackground': { background: 'var(--vp-c-brand-soft) !important' },
  '.cm-tooltip, .cm-panels': { backgroundColor: 'var(--vp-c-bg-elv)', color: 'inherit' },
});

function requestRun(): boolean {
  emit('run');
  return true;
}

onMounted(() => {
  view = new EditorView({
    parent: frame.value ?? undefined,
    doc: source.value,
    extensions: [
      keymap.of([{ key: 'Mod-Enter', run: requestRun }]),
      basicSetup,
      javascript({ typescript: true }),
      syntaxHighlighting(colours),
      theme,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Program' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) source.value = state.doc.toString();
      }),
    ],
  });
});
onUnmounted(() => view?.destroy());

watch(source, (text) => {
  if (view && text !== view.state.doc.toString()) {
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
  }
});
</script>

<template>
  <div ref="frame" />
</template>
