import { computed, reactive, ref } from 'vue'
import { EXPERIMENTS, PRESETS, type Experiment } from '../../contract/lab/experiments'
import {
  LARGEST_SIZE,
  mapOptionsSchema,
  paperOptionsSchema,
  paretoOptionsSchema,
  type MapOptions,
  type PaperOptions,
} from '../../contract/lab/options'
import { parseSettings, type Settings } from '../../contract/settings'

/** What the sidebar holds for one experiment. Each reads the parts that concern it. */
export interface Setup {
  settings: Settings
  size: number
  paper: PaperOptions
  map: Omit<MapOptions, 'size'>
  points: number
}

export const EXPERIMENT_NAMES = Object.keys(EXPERIMENTS) as Experiment[]

export function defaultSetup(experiment: Experiment): Setup {
  const { size, ...map } = mapOptionsSchema.parse({})
  return {
    settings: parseSettings(experiment === 'problem1' || experiment === 'problem2' ? {} : PRESETS[experiment]),
    size: experiment === 'stability-map' ? size : LARGEST_SIZE,
    paper: paperOptionsSchema.parse({}),
    map,
    points: paretoOptionsSchema.parse({}).points,
  }
}

export const experiment = ref<Experiment>('long-step')

export const setups = reactive(
  Object.fromEntries(EXPERIMENT_NAMES.map((name) => [name, defaultSetup(name)])) as Record<Experiment, Setup>,
)

export const setup = computed(() => setups[experiment.value])

export const usesImage = computed(() => experiment.value in PRESETS)
