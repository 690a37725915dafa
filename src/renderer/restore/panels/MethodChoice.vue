<script setup lang="ts">
import { computed } from 'vue'
import { METHOD_NAMES, METHODS, type Method } from '../../../contract/methods'
import CheckField from '../../controls/CheckField.vue'
import { compared, settings } from '../settings'

const ticked = computed(() => compared.value ?? [settings.method])

function tick(method: Method, on: boolean): void {
  const methods = METHODS.filter((other) => (other === method ? on : ticked.value.includes(other)))
  compared.value = methods.length > 1 ? methods : undefined
  if (methods.length === 1) settings.method = methods[0]
}
</script>

<template>
  <div class="methods" role="group" aria-label="Methods">
    <CheckField
      v-for="method in METHODS"
      :key="method"
      :label="METHOD_NAMES[method]"
      :model-value="ticked.includes(method)"
      :disabled="ticked.length === 1 && ticked[0] === method"
      @update:model-value="tick(method, $event)"
    />
    <p class="hint">Several run side by side, as the paper states them.</p>
  </div>
</template>

<style scoped>
.methods {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px;
}
.hint {
  grid-column: 1 / -1;
}
</style>
