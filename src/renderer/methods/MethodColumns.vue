<script setup lang="ts">
import { computed } from 'vue'
import type { OpenedImage } from '../../contract/api/images'
import type { Method } from '../../contract/methods'
import { gravestOf } from '../chart/gravest'
import MethodCard from '../comparison/MethodCard.vue'
import AppButton from '../controls/AppButton.vue'
import { centre, isWhole, part, side } from './part'
import { SIDES } from './part-geometry'
import PartPicker from './PartPicker.vue'
import { result, runs, showingBest, traces } from './running'
import { methods } from './study'

/** Under each picture, how its method fared; under the observed one, where it lies. */
const { image } = defineProps<{ image: OpenedImage }>()

const columns = computed(() =>
  methods.value.map((method, index) => {
    const run = runs.value?.[index]
    const trace = traces.value.find((other) => other.method === method)
    return { method, run, trace, warning: run && gravestOf(run), hasBlownUp: !!(run && result.value?.blownUp[index]) }
  }),
)
const score = computed(() => runs.value && result.value?.report.observed?.psnr)

function toggleBest(method: Method): void {
  if (!showingBest.value.delete(method)) showingBest.value.add(method)
}
</script>

<template>
  <div class="columns">
    <section class="card observed" aria-label="Observed">
      <div class="row">
        <select v-if="Math.max(image.width, image.height) > SIDES[0]" v-model="side" aria-label="Size of the part">
          <option v-for="length in SIDES" :key="length" :value="length">
            {{ length === side && isWhole ? 'Whole picture' : `Part of ${length} px` }}
          </option>
        </select>
        <span v-if="score" class="hint" title="PSNR against the sharp image">{{ score.toFixed(1) }}&nbsp;dB</span>
      </div>
      <PartPicker v-if="part && !isWhole" :image :part @move="centre = $event" />
      <p v-else class="hint">Every method starts from the observed picture, and minimises the same objectives.</p>
    </section>
    <MethodCard v-for="{ method, run, trace, warning, hasBlownUp } in columns" :key="method" :method :run :trace>
      <template v-if="warning">
        <p class="warning" role="status">{{ warning.message }}</p>
        <AppButton v-if="hasBlownUp" small :aria-pressed="showingBest.has(method)" @click="toggleBest(method)">
          Show its best step
        </AppButton>
      </template>
    </MethodCard>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  flex: none;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 6px;
  min-height: 172px;
  padding: 6px;
}
.observed {
  --control-height: 24px;
  display: flex;
  flex-direction: column;
  gap: 4px;
  padding: 6px 8px;
}
.observed .row {
  flex-wrap: wrap;
  gap: 0 6px;
}
select {
  flex: 1 1 100px;
  width: auto;
  padding: 0 2px;
  font-size: 12px;
}
.warning {
  color: var(--warning);
  font-size: 11px;
  line-height: 1.3;
}
.diverged .warning {
  color: var(--danger);
}
button {
  width: 100%;
  height: auto;
  min-height: 24px;
  margin-top: 3px;
  white-space: normal;
}
</style>
