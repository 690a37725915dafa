<script setup lang="ts">
import { EXPERIMENTS } from '../../../contract/lab/experiments'
import { experiment } from '../setup'
import { trials } from '../trials'
</script>

<template>
  <div class="list" role="radiogroup" aria-label="Experiment">
    <label v-for="({ title, about }, name) in EXPERIMENTS" :key="name" :title="about">
      <input v-model="experiment" type="radio" name="experiment" :value="name" />
      <span class="row">
        <span class="grow">{{ title }}</span>
        <span v-if="trials[name].job.busy" class="hint" aria-hidden="true">running</span>
      </span>
    </label>
  </div>
</template>

<style scoped>
.list {
  padding: 8px;
  border-bottom: 1px solid var(--border);
}
label {
  position: relative;
  display: block;
}
input {
  position: absolute;
  width: 100%;
  height: 100%;
  margin: 0;
  opacity: 0;
  cursor: pointer;
}
.row {
  padding: 4px 8px;
  border-radius: var(--radius);
}
input:hover + .row {
  background: var(--surface-raised);
}
input:checked + .row {
  background: var(--accent-soft);
  color: var(--accent);
  font-weight: 600;
}
input:focus-visible + .row {
  outline: 2px solid var(--accent);
}
</style>
