import { computed } from 'vue'
import type { ImageSource } from '../../contract/api/images'
import type { LabComparison, LabFront, LabProgress } from '../../contract/api/lab'
import type { RestoreEvent } from '../../contract/events'
import type { Comparison, PaperProblem } from '../../contract/lab/experiments'
import { cellSettings, type MapCell } from '../../contract/lab/options'
import type { CustomResult, MapReport, MapRun, PaperReport, ParetoRun } from '../../contract/lab/reports'
import { METHODS } from '../../contract/methods'
import { api } from '../api'
import type { LiveRun } from '../chart/series'
import { experiment, EXPERIMENT_NAMES, isOnImage, setup } from './setup'
import { openSubject, subjectId } from './subject'
import { Trial, type TrialControls } from './trial'

export type PaperTrial = Trial<{ report: PaperReport }>
export type ComparisonTrial = Trial<LabComparison, LiveRun>

function paperTrial(problem: PaperProblem): PaperTrial {
  return new Trial({
    perform: async ({ paper }, { signal, advance }) => ({
      report: await api.labPaperProblem({ problem, options: paper }, { signal, onProgress: advance }),
    }),
  })
}

function comparisonTrial(name: Comparison): ComparisonTrial {
  return new Trial<LabComparison, LiveRun>({
    async perform({ settings, size }, { signal, advance }) {
      const fractions = METHODS.map(() => 0)
      const latest: LiveRun[] = []
      function onProgress(event: RestoreEvent): void {
        if (event.type !== 'progress') return
        const index = METHODS.indexOf(event.method)
        fractions[index] = event.fraction
        latest[index] = { method: event.method, ...event.trace }
        advance(fractions.reduce((sum, fraction) => sum + fraction) / METHODS.length, () => latest.filter(Boolean))
      }
      const request = { experiment: name, imageId: await subjectId(), settings, options: { size } }
      return api.labComparison(request, { signal, onProgress })
    },
    imagesOf: ({ frames }) => frames.flat().map(({ image }) => image),
  })
}

function collecting<R>({ advance }: TrialControls<R>): (progress: LabProgress<R>) => void {
  return ({ fraction, runs }) => advance(fraction, (earlier) => [...earlier, ...runs])
}

export const mapTrial = new Trial<{ report: MapReport }, MapRun>({
  async perform({ settings, size, map }, controls) {
    const request = { imageId: await subjectId(), settings, options: { size, ...map } }
    return { report: await api.labStabilityMap(request, { signal: controls.signal, onProgress: collecting(controls) }) }
  },
})

export const frontTrial = new Trial<LabFront, ParetoRun>({
  async perform({ settings, size, points }, controls) {
    const request = { imageId: await subjectId(), settings, options: { size, points } }
    return api.labParetoFront(request, { signal: controls.signal, onProgress: collecting(controls) })
  },
  imagesOf: ({ observed, images }) => [observed, ...images],
})

export const customTrial = new Trial<CustomResult>({
  perform: ({ problem }, { signal, advance }) => api.labCustomProblem(problem, { signal, onProgress: advance }),
})

/** The cell of the map that is open, if any. */
export const cellTrial = comparisonTrial('inexact')

export const trials = {
  'long-step': comparisonTrial('long-step'),
  inexact: comparisonTrial('inexact'),
  'stability-map': mapTrial,
  pareto: frontTrial,
  custom: customTrial,
  problem1: paperTrial('problem1'),
  problem2: paperTrial('problem2'),
  problem3: comparisonTrial('problem3'),
}

export const isCellOpen = computed(() => experiment.value === 'stability-map' && cellTrial.state.setup !== undefined)

/** The trial on screen. */
export const shown = computed(() => (isCellOpen.value ? cellTrial : trials[experiment.value]))

export const isOutdated = computed(() => {
  const { state } = trials[experiment.value]
  return state.setup !== undefined && JSON.stringify(state.setup) !== JSON.stringify(setup.value)
})

export function run(): Promise<void> {
  if (isCellOpen.value) cellTrial.clear()
  return trials[experiment.value].run(setup.value)
}

export function openCell(cell: MapCell): Promise<void> {
  const mapped = mapTrial.state.setup!
  return cellTrial.run({ ...mapped, settings: cellSettings(mapped.settings, mapped.map.sweep, cell) })
}

/** Results on the last image go with it. */
export async function changeImage(source: ImageSource): Promise<void> {
  if (!(await openSubject(source))) return
  cellTrial.clear()
  for (const name of EXPERIMENT_NAMES.filter(isOnImage)) trials[name].clear()
}
