<script setup lang="ts">
import { computed, useId } from 'vue'
import { MOST_CHARACTERS, type Mistake } from '../../../contract/lab/custom'

/** A formula, and under it its mistake with the place marked. */
const { mistake } = defineProps<{ label: string; mistake?: Mistake }>()
const formula = defineModel<string>({ required: true })
const id = useId()

/** Characters shown on either side of a mistake. */
const CONTEXT = 14

const excerpt = computed(() => {
  const { from = 0, to = 0 } = mistake ?? {}
  const text = formula.value
  return [
    (from > CONTEXT ? '…' : '') + text.slice(Math.max(0, from - CONTEXT), from),
    text.slice(from, Math.min(to, from + CONTEXT)),
    text.slice(to, to + CONTEXT) + (text.length > to + CONTEXT ? '…' : ''),
  ]
})
</script>

<template>
  <div class="formula">
    <label :for="id">{{ label }}</label>
    <!-- The hidden copy gives the box its height. -->
    <div class="box" :data-text="`${formula} `">
      <textarea
        :id
        v-model="formula"
        rows="1"
        spellcheck="false"
        autocapitalize="off"
        :maxlength="MOST_CHARACTERS"
        :aria-invalid="!!mistake"
        :aria-describedby="mistake && `${id}-mistake`"
      />
    </div>
    <slot />
    <p v-if="mistake" :id="`${id}-mistake`" class="hint mistake" role="alert">
      <code v-if="excerpt[1]"
        >{{ excerpt[0] }}<mark>{{ excerpt[1] }}</mark
        >{{ excerpt[2] }}</code
      >
      {{ mistake.message }}
    </p>
  </div>
</template>

<style scoped>
.formula {
  display: grid;
  grid-template-columns: 20px minmax(0, 1fr) auto;
  align-items: center;
  gap: 4px 2px;
}
.box {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
}
textarea,
.box::after,
code {
  font:
    12px/1.5 ui-monospace,
    Consolas,
    monospace;
}
textarea,
.box::after {
  grid-area: 1 / 1;
  max-height: 200px;
  padding: 5px 8px;
  border: 1px solid var(--border-strong);
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
.box::after {
  overflow: hidden;
  content: attr(data-text);
  visibility: hidden;
}
textarea {
  max-height: none;
  border-radius: var(--radius);
  background: var(--surface);
  color: inherit;
  resize: none;
}
textarea[aria-invalid='true'] {
  border-color: var(--danger);
  outline-color: var(--danger);
}
.mistake {
  grid-column: 2 / -1;
  color: var(--danger);
  overflow-wrap: anywhere;
}
code {
  display: block;
  color: var(--text);
}
mark {
  padding: 0 1px;
  background: var(--danger);
  color: var(--surface);
}
</style>
