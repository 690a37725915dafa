import { join } from 'node:path'
import { Cancelled } from '../../contract/errors'
import type { RestoreEvent } from '../../contract/events'
import type { Comparison, ImageExperiment, PaperProblem } from '../../contract/lab/experiments'
import {
  comparisonOptionsSchema,
  mapOptionsSchema,
  paperOptionsSchema,
  paretoOptionsSchema,
} from '../../contract/lab/options'
import type { ImageReport } from '../../contract/lab/reports'
import { METHODS } from '../../contract/methods'
import type { Raster } from '../../contract/raster'
import { runComparison } from '../../jobs/experiments/comparison'
import { runPaperProblem } from '../../jobs/experiments/paper'
import { balancesOf, runParetoFront } from '../../jobs/experiments/pareto'
import { runStabilityMap } from '../../jobs/experiments/stability-map'
import type { Subject } from '../../jobs/experiments/subject'
import type { SweepControls } from '../../jobs/experiments/sweep'
import { loadImage } from '../../jobs/image-files'
import type { Pool } from '../../jobs/pool'
import { say, withPool } from '../command'
import { reserveOutputs } from '../outputs'
import { withProgress, type ShowProgress } from '../progress'
import { imageInputFrom, optionsFrom, type ExperimentFlags } from './flags'
import { comparisonText, mapText, paperText, paretoText } from './tables'

const print = (text: string): void => void process.stdout.write(`${text}\n`)

function sweepControls(signal: AbortSignal, show: ShowProgress): SweepControls<unknown> {
  return { signal, onPart: (_part, fraction) => show(fraction, 'solving') }
}

type ImageWork<R> = (
  pool: Pool,
  subject: Subject,
  signal: AbortSignal,
  show: ShowProgress,
) => Promise<{ report: R; images: Raster[] }>

/** What the experiments on an image share: check the outputs, read, work, and write. */
async function onImage<R extends ImageReport>(
  experiment: ImageExperiment,
  flags: ExperimentFlags,
  imageNames: string[],
  work: ImageWork<R>,
): Promise<R> {
  const { path, name, settings, inputs } = await imageInputFrom(experiment, flags)
  const folder = flags.output
  const imagePaths = folder === undefined ? [] : imageNames.map((image) => join(folder, `${image}.png`))
  const outputs = await reserveOutputs({ ...flags, folder, imagePaths, inputs })
  return withPool(flags.threads, async (pool, signal) => {
    const { image, metadata, notes } = await loadImage(pool, path, signal)
    const { report, images } = await withProgress((show) => work(pool, { image, name, settings }, signal, show))
    if (signal.aborted) throw new Cancelled()
    const lost = await outputs.writeImages(pool, images, { metadata, signal })
    report.notes = [...new Set([...notes, ...report.notes, ...lost])]
    await outputs.writeReport(report)
    for (const note of report.notes) say(`Note: ${note}`)
    return report
  })
}

export async function paperProblem(problem: PaperProblem, flags: ExperimentFlags): Promise<void> {
  const options = optionsFrom(paperOptionsSchema, flags, ['seed', 'starts', 'start', 'tolerance', 'iterations', 'ell'])
  const outputs = await reserveOutputs(flags)
  const report = await withPool(flags.threads, (pool, signal) =>
    withProgress((show) => runPaperProblem(pool, problem, options, sweepControls(signal, show))),
  )
  await outputs.writeReport(report)
  print(paperText(report))
}

export async function comparison(experiment: Comparison, flags: ExperimentFlags): Promise<void> {
  const options = optionsFrom(comparisonOptionsSchema, flags, ['size'])
  const finished = await onImage(experiment, flags, ['observed', ...METHODS], async (pool, subject, signal, show) => {
    const fractions = METHODS.map(() => 0)
    const onEvent = (event: RestoreEvent): void => {
      if (event.type !== 'progress') return
      fractions[METHODS.indexOf(event.method)] = event.fraction
      show(fractions.reduce((sum, fraction) => sum + fraction) / METHODS.length, 'solving')
    }
    const request = { ...subject, ...options, experiment }
    const { report, observed, images } = await runComparison(pool, request, { signal, onEvent })
    return { report, images: [observed, ...images] }
  })
  print(comparisonText(finished))
}

export async function stabilityMap(flags: ExperimentFlags): Promise<void> {
  const options = optionsFrom(mapOptionsSchema, flags, ['size', 'ellRatios', 'sweep', 'rows'])
  const finished = await onImage('stability-map', flags, [], async (pool, subject, signal, show) => ({
    report: await runStabilityMap(pool, subject, options, sweepControls(signal, show)),
    images: [],
  }))
  print(mapText(finished))
}

export async function paretoFront(flags: ExperimentFlags): Promise<void> {
  const options = optionsFrom(paretoOptionsSchema, flags, ['size', 'points'])
  const names = ['observed', ...balancesOf(options.points).map((balance) => `balance-${balance.toFixed(3)}`)]
  const finished = await onImage('pareto', flags, names, async (pool, subject, signal, show) => {
    const { report, observed, images } = await runParetoFront(pool, subject, options, sweepControls(signal, show))
    return { report, images: [observed, ...images] }
  })
  print(paretoText(finished))
}
