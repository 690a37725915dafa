<script setup lang="ts">
import { METHOD_NAMES, METHODS, type Method } from '../../contract/methods'
import CheckField from '../controls/CheckField.vue'
import { methods } from './study'

function tick(method: Method, on: boolean): void {
  methods.value = METHODS.filter((other) => (other === method ? on : methods.value.includes(other)))
}
</script>

<template>
  <div class="methods" role="group" aria-label="Methods">
    <CheckField
      v-for="method in METHODS"
      :key="method"
      :label="METHOD_NAMES[method]"
      :model-value="methods.includes(method)"
      :disabled="methods.length === 1 && methods[0] === method"
      @update:model-value="tick(method, $event)"
    />
  </div>
</template>

<style scoped>
.methods {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 2px 6px;
}
</style>
