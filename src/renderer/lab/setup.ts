import { computed, reactive, ref } from 'vue'
import { exampleProblem, type CustomProblem } from '../../contract/lab/custom'
import { EXPERIMENTS, PRESETS, type Experiment, type ImageExperiment } from '../../contract/lab/experiments'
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
  problem: CustomProblem
}

export const EXPERIMENT_NAMES = Object.keys(EXPERIMENTS) as Experiment[]

export const isOnImage = (name: Experiment): name is ImageExperiment => name in PRESETS

/** Later edits do not reach it, and unlike a reactive object it can be sent to the host. */
export const plainCopy = <T>(value: T): T => JSON.parse(JSON.stringify(value))

/** What the user's problem is, apart from how it is run. */
export function statementOf(problem: CustomProblem): Partial<CustomProblem> {
  const { n, objectives, l1, lower, upper, startsFrom, startsTo, firstStart } = problem
  return { n, objectives, l1, lower, upper, startsFrom, startsTo, firstStart }
}

export function defaultSetup(experiment: Experiment): Setup {
  const { size, ...map } = mapOptionsSchema.parse({})
  return {
    settings: parseSettings(isOnImage(experiment) ? PRESETS[experiment] : {}),
    size: experiment === 'stability-map' ? size : LARGEST_SIZE,
    paper: paperOptionsSchema.parse({}),
    map,
    points: paretoOptionsSchema.parse({}).points,
    problem: exampleProblem(),
  }
}

export const experiment = ref<Experiment>('long-step')

export const setups = reactive(
  Object.fromEntries(EXPERIMENT_NAMES.map((name) => [name, defaultSetup(name)])) as Record<Experiment, Setup>,
)

export const setup = computed(() => setups[experiment.value])

export const usesImage = computed(() => isOnImage(experiment.value))
