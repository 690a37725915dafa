<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import { SWEEPS, type MapCell } from '../../../contract/lab/options'
import { finalValues, OUTCOMES } from '../../../contract/lab/outcome'
import { METHOD_NAMES } from '../../../contract/methods'
import { formatNumber } from '../../controls/numbers'
import type { MapAxes, MethodGrid, ShownCell } from './map-cells'
import { outcomeStyle } from '../../comparison/outcome-style'

/** One method's map. It is one stop for Tab; the arrow keys move among its cells. */
const { grid, axes } = defineProps<{ grid: MethodGrid; axes: MapAxes }>()
defineEmits<{ open: [cell: MapCell, button: HTMLElement] }>()
const body = useTemplateRef('body')
const focused = ref([0, 0])

const MOVES: Record<string, number[]> = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }
const rowName = computed(() => SWEEPS[axes.sweep].label)

function describe({ ellRatio, row, run }: ShownCell): string {
  const place = `${METHOD_NAMES[grid.method]}, ℓ/L ${ellRatio}, ${rowName.value.toLowerCase()} ${row}`
  if (!run) return `${place}: not computed`
  const end = `F₁ ${formatNumber(finalValues(run)[0], 5)} at iteration ${run.iterations}, ${run.rejected} rejected`
  return `${place}: ${OUTCOMES[run.outcome].label}. ${end}`
}

function onKey(event: KeyboardEvent): void {
  if (!MOVES[event.key]) return
  event.preventDefault()
  const [row, column] = focused.value.map((index, axis) => index + MOVES[event.key][axis])
  body.value?.rows[row]?.querySelectorAll('button')[column]?.focus()
}
</script>

<template>
  <section class="card panel">
    <div class="row">
      <h3 class="grow">{{ METHOD_NAMES[grid.method] }}</h3>
      <span class="hint">Columns: ℓ / L. Rows: {{ rowName.toLowerCase() }}.</span>
    </div>
    <table :aria-label="METHOD_NAMES[grid.method]" :style="{ minWidth: `${28 + 47 * axes.ellRatios.length}px` }">
      <thead>
        <tr>
          <td class="corner" />
          <th v-for="ratio in axes.ellRatios" :key="ratio" scope="col">{{ ratio }}</th>
        </tr>
      </thead>
      <tbody ref="body" @keydown="onKey">
        <tr v-for="(cells, row) in grid.rows" :key="row">
          <th scope="row">{{ axes.rows[row] }}</th>
          <td v-for="(cell, column) in cells" :key="column">
            <button
              type="button"
              :style="cell.run && outcomeStyle(cell.run.outcome)"
              :tabindex="row === focused[0] && column === focused[1] ? 0 : -1"
              :title="describe(cell)"
              @focus="focused = [row, column]"
              @click="$emit('open', cell, $event.currentTarget as HTMLElement)"
            >
              <span class="visually-hidden">{{ describe(cell) }}.</span>
              {{ cell.text }}
            </button>
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  gap: 4px;
  padding: 8px;
  container-type: inline-size;
  overflow-x: auto;
}
h3 {
  white-space: nowrap;
}
table {
  flex: 1;
  width: 100%;
  table-layout: fixed;
}
th,
td {
  position: relative;
  padding: 0;
  border: 0;
}
th {
  color: var(--text-muted);
  font-size: 12px;
  font-weight: normal;
  text-align: center;
}
thead th {
  height: 22px;
}
tbody th {
  height: 28px;
}
.corner {
  width: 28px;
}
button {
  position: absolute;
  inset: 1.5px;
  width: calc(100% - 3px);
  padding: 0;
  border: 0;
  border-radius: 4px;
  background: var(--background);
  font-size: 12px;
  white-space: nowrap;
}
@container (max-width: 370px) {
  button,
  .hint {
    font-size: 11px;
  }
  button {
    inset: 1px;
    width: calc(100% - 2px);
    letter-spacing: -0.02em;
  }
}
button:hover {
  outline: 2px solid var(--text);
}
button:hover,
button:focus-visible {
  z-index: 1;
}
</style>
