import type { Handlers } from '../../contract/api/call'
import type { ImageRef } from '../../contract/api/images'
import type { labCalls } from '../../contract/api/lab'
import type { Raster } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import { parseProblemFile, readProblemFile, writeProblemFile } from '../../files/problem-file'
import { runComparison } from '../experiments/comparison'
import { runCustomProblem, traceCustom } from '../experiments/custom'
import { runPaperProblem, traceStart } from '../experiments/paper'
import { runParetoFront } from '../experiments/pareto'
import { runStabilityMap } from '../experiments/stability-map'
import type { Subject } from '../experiments/subject'
import type checkFormulas from '../tasks/formulas-check'
import type { ServiceContext } from './context'

export function labService({ pool, displayPool, images }: ServiceContext): Handlers<typeof labCalls> {
  function subjectOf({ imageId, settings }: { imageId: number; settings: Settings }): Subject {
    const { image, origin } = images.get(imageId)
    return { image, name: origin.name, settings }
  }

  /** Keeps a picture made from the image, to be shown as that one is. It has none of the file's metadata. */
  function keeperFor({ imageId }: { imageId: number }): (picture: Raster) => ImageRef {
    const { name, look } = images.get(imageId).origin
    return (picture) => images.add(picture, { name, path: null, look })
  }

  return {
    labPaperProblem: ({ problem, options }, { signal, onProgress }) =>
      runPaperProblem(pool, problem, options, { signal, onPart: (_runs, fraction) => onProgress(fraction) }),

    labTraceStart: ({ problem, options }, { signal }) => traceStart(pool, problem, options, signal),

    labCustomProblem: (problem, { signal, onProgress }) =>
      runCustomProblem(pool, problem, { signal, onPart: (_runs, fraction) => onProgress(fraction) }),

    labCustomTraces: (problem, { signal }) => traceCustom(pool, problem, signal),

    labCheckFormulas: (formulas, { signal }) =>
      displayPool.run<typeof checkFormulas>('formulas-check', formulas, { signal }),

    labReadProblem: (source) =>
      'path' in source ? readProblemFile(source.path) : parseProblemFile(source.name, source.bytes),

    labWriteProblem: ({ path, problem }) =>
      writeProblemFile(path, problem, { overwrite: true, inputs: images.inputs() }),

    async labComparison(input, { signal, onProgress }) {
      const keep = keeperFor(input)
      const request = { ...subjectOf(input), ...input.options, experiment: input.experiment, snapshots: true }
      const { report, snapshots } = await runComparison(pool, request, { signal, onEvent: onProgress })
      const frames = snapshots.map((kept) => kept.map(({ iteration, image }) => ({ iteration, image: keep(image) })))
      return { report, frames }
    },

    labStabilityMap: (input, { signal, onProgress }) =>
      runStabilityMap(pool, subjectOf(input), input.options, {
        signal,
        onPart: ({ runs }, fraction) => onProgress({ fraction, runs }),
      }),

    async labParetoFront(input, { signal, onProgress }) {
      const keep = keeperFor(input)
      const front = await runParetoFront(pool, subjectOf(input), input.options, {
        signal,
        onPart: ({ run }, fraction) => onProgress({ fraction, runs: [run] }),
      })
      return { report: front.report, observed: keep(front.observed), images: front.images.map(keep) }
    },
  }
}
