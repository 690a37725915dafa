<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import { MOST_OBJECTIVES, MOST_VARIABLES, type Mistake } from '../../../contract/lab/custom'
import { CUSTOM_EXAMPLES } from '../../../contract/lab/custom-examples'
import { subscript } from '../../../contract/lab/notation'
import { api } from '../../api'
import { Job } from '../../api/job'
import AppButton from '../../controls/AppButton.vue'
import NumberField from '../../controls/NumberField.vue'
import PanelSection from '../../controls/PanelSection.vue'
import { useCommands } from '../../shell/commands'
import { choice, chooseProblem, ownProblems, problem, saveProblem } from '../problem'
import { history, stepProblem } from '../problem-history'
import EachField from './EachField.vue'
import FormulaField from './FormulaField.vue'

/** In milliseconds, after the last key. */
const PAUSE = 400
const LABEL_LENGTH = 60

const checking = new Job()
/** By formula, so that a mistake goes as soon as its text is edited. */
const mistakes = shallowRef(new Map<string, Mistake | null>())
const formulas = computed(() => ({ n: problem.value.n, objectives: [...problem.value.objectives] }))

async function check(): Promise<void> {
  const asked = formulas.value
  const found = await checking.run((signal) => api.labCheckFormulas(asked, { signal }))
  if (found) mistakes.value = new Map(asked.objectives.map((formula, index) => [formula, found[index]]))
}
watch(
  formulas,
  (_now, _before, onCleanup) => {
    const timer = setTimeout(check, PAUSE)
    onCleanup(() => clearTimeout(timer))
  },
  { immediate: true },
)

function add(): void {
  const { objectives, l1 } = problem.value
  objectives.push('sum(x[i]^2)')
  if (Array.isArray(l1)) l1.push(0)
}

function remove(index: number): void {
  const { objectives, l1 } = problem.value
  objectives.splice(index, 1)
  if (Array.isArray(l1)) l1.splice(index, 1)
}

const save = (): Promise<unknown> => saveProblem(problem.value)
useCommands({
  open: chooseProblem,
  loadSettings: chooseProblem,
  saveSettings: save,
  undo: () => stepProblem(-1),
  redo: () => stepProblem(1),
})
</script>

<template>
  <PanelSection title="Minimise">
    <template #actions>
      <AppButton
        kind="quiet"
        small
        icon="undo"
        label="Undo"
        :disabled="!history.canMove(-1)"
        @click="stepProblem(-1)"
      />
      <AppButton kind="quiet" small icon="redo" label="Redo" :disabled="!history.canMove(1)" @click="stepProblem(1)" />
    </template>
    <div class="row">
      <select v-model="choice" aria-label="Example">
        <option v-for="({ objectives }, index) in ownProblems" :key="index" :value="index">
          Yours: {{ objectives.join('; ').slice(0, LABEL_LENGTH) }}
        </option>
        <option v-for="({ label }, name) in CUSTOM_EXAMPLES" :key="name" :value="name">{{ label }}</option>
      </select>
      <AppButton icon="folder" label="Open a problem" @click="chooseProblem" />
      <AppButton icon="save" label="Save the problem" @click="save" />
    </div>
    <FormulaField
      v-for="(formula, index) in problem.objectives"
      :key="index"
      v-model="problem.objectives[index]"
      :label="`f${subscript(index + 1)}`"
      :mistake="mistakes.get(formula) ?? undefined"
    >
      <AppButton
        kind="quiet"
        small
        icon="close"
        :label="`Remove objective ${index + 1}`"
        :disabled="problem.objectives.length === 1"
        @click="remove(index)"
      />
    </FormulaField>
    <div class="row">
      <p class="hint grow">Use x1, x2, …, ^, exp, log, sqrt; sum(x[i]^2) runs i from 1 to n.</p>
      <AppButton small icon="plus" :disabled="problem.objectives.length === MOST_OBJECTIVES" @click="add">
        Objective
      </AppButton>
    </div>
    <NumberField v-model="problem.n" label="Variables n" whole :min="1" :max="MOST_VARIABLES" />
    <EachField v-model="problem.lower" field="lower" label="Lower bound" placeholder="none" />
    <EachField v-model="problem.upper" field="upper" label="Upper bound" placeholder="none" />
    <EachField
      v-model="problem.l1"
      field="l1"
      label="ℓ₁ weights"
      placeholder="0"
      hint="F = f + weight · Σ|xᵢ|. Give one bound or weight for all, or one for each."
      :min="0"
    />
  </PanelSection>
</template>
