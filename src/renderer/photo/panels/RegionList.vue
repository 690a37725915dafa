<script setup lang="ts">
import AppButton from '../../controls/AppButton.vue'
import { kernelInHand } from '../../restore/blur'
import { correctRegion, removeRegion, spreadRegion } from '../../restore/regions'
import { isMarking, run } from '../../restore/running'
import { selectedRegion, settings } from '../../restore/settings'

function spread(): Promise<void> {
  spreadRegion()
  return run()
}
</script>

<template>
  <div class="row" role="group" aria-label="Regions">
    <div class="chips row grow">
      <AppButton
        v-for="(_, index) in settings.regions"
        :key="index"
        small
        :aria-pressed="index === selectedRegion"
        @click="selectedRegion = index"
      >
        Region {{ index + 1 }}
      </AppButton>
    </div>
    <AppButton small icon="brush" :disabled="isMarking" @click="correctRegion">Correct</AppButton>
    <AppButton
      small
      icon="close"
      label="Remove the region"
      :disabled="!settings.regions[selectedRegion]"
      @click="removeRegion(selectedRegion)"
    />
  </div>
  <AppButton small :disabled="kernelInHand.type === 'auto'" @click="spread"
    >Use its blur for the whole picture</AppButton
  >
</template>

<style scoped>
.row {
  align-items: flex-start;
  gap: 4px;
}
.chips {
  flex-wrap: wrap;
}
</style>
