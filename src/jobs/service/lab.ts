import type { Handlers } from '../../contract/api/call'
import type { labCalls } from '../../contract/api/lab'
import type { Settings } from '../../contract/settings'
import { runComparison } from '../experiments/comparison'
import { runPaperProblem, traceStart } from '../experiments/paper'
import { runParetoFront } from '../experiments/pareto'
import { runStabilityMap } from '../experiments/stability-map'
import type { Subject } from '../experiments/subject'
import type { ServiceContext } from './context'

export function labService({ pool, images }: ServiceContext): Handlers<typeof labCalls> {
  function subjectOf({ imageId, settings }: { imageId: number; settings: Settings }): Subject {
    const { image, origin } = images.get(imageId)
    return { image, name: origin.name, settings }
  }

  return {
    labPaperProblem: ({ problem, options }, { signal, onProgress }) =>
      runPaperProblem(pool, problem, options, { signal, onPart: (_runs, fraction) => onProgress(fraction) }),

    labTraceStart: ({ problem, options }, { signal }) => traceStart(pool, problem, options, signal),

    async labComparison(input, { signal, onProgress }) {
      const request = { ...subjectOf(input), ...input.options, experiment: input.experiment, snapshots: true }
      const { report, snapshots } = await runComparison(pool, request, { signal, onEvent: onProgress })
      const frames = snapshots.map((kept) =>
        kept.map(({ iteration, image }) => ({ iteration, image: images.add(image) })),
      )
      return { report, frames }
    },

    labStabilityMap: (input, { signal, onProgress }) =>
      runStabilityMap(pool, subjectOf(input), input.options, {
        signal,
        onPart: ({ runs }, fraction) => onProgress({ fraction, runs }),
      }),

    async labParetoFront(input, { signal, onProgress }) {
      const front = await runParetoFront(pool, subjectOf(input), input.options, {
        signal,
        onPart: ({ run }, fraction) => onProgress({ fraction, runs: [run] }),
      })
      const pictures = front.images.map((image) => images.add(image))
      return { report: front.report, observed: images.add(front.observed), images: pictures }
    },
  }
}
