<script setup lang="ts">
import AppButton from '../../controls/AppButton.vue'
import { tool } from '../../restore/document'
import { addRegion } from '../../restore/regions'
import { isMarking } from '../../restore/running'
import { settings } from '../../restore/settings'
import { chooseShots, takesShots } from '../../restore/shots'
import RegionList from './RegionList.vue'
</script>

<template>
  <section v-if="!settings.simulate" class="regions stack" aria-label="Help the detection">
    <RegionList v-if="settings.regions.length > 0" />
    <div class="row">
      <AppButton class="grow" title="Mark a blurred subject, and restore only that" @click="addRegion">
        {{ settings.regions.length > 0 ? 'Add a region' : 'Detect in a region' }}
      </AppButton>
      <AppButton
        v-if="takesShots"
        title="Other shots of this scene make it sharper"
        :disabled="isMarking"
        @click="chooseShots"
      >
        Add Shots…
      </AppButton>
      <AppButton
        icon="point"
        :label="settings.refocus ? 'Point at what to sharpen' : 'Use a point of light'"
        :aria-pressed="tool === 'point'"
        :disabled="isMarking"
        @click="tool = tool === 'point' ? 'pan' : 'point'"
      />
    </div>
  </section>
</template>

<style scoped>
.regions {
  padding: var(--section-padding) 16px;
  border-bottom: 1px solid var(--border);
}
.row {
  gap: 4px;
}
.row > :not(.square) {
  padding: 0 8px;
}
</style>
