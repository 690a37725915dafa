import { Cancelled } from '../contract/errors'
import type { RestoreEvent } from '../contract/events'
import { describeKernelSpec } from '../contract/kernel-spec'
import { METHOD_NAMES, type Method } from '../contract/methods'
import type { Raster } from '../contract/raster'
import type { Report, Scores } from '../contract/report'
import type { Settings } from '../contract/settings'
import { checkCapacity } from '../files/formats/table'
import { loadImage } from '../jobs/image-files'
import { checkSameShape, checkSettings } from '../jobs/restore/prepare'
import { restoreImage, warmUp } from '../jobs/restore/restore'
import type { Restoration } from '../jobs/restore/types'
import { say, withPool } from './command'
import { reserveOutputs } from './outputs'
import { withProgress, type ShowProgress } from './progress'
import { filesNamedBy, type SettingsOptions } from './settings-options'

export interface RestoreOptions extends SettingsOptions {
  reference?: string
  report?: string
  threads?: number
  overwrite?: boolean
}

export interface FileJob {
  input: string
  options: RestoreOptions
  settings: Settings
  compare?: readonly Method[]
  /** Each image to write, and which part of the result it is. */
  outputs: { path: string; pick: (restoration: Restoration) => Raster }[]
  /** A folder to make for the outputs, once there is something to write. */
  folder?: string
}

/** What `restore` and `compare` share: check the outputs, read, restore, write, and sum up. */
export async function restoreFiles(job: FileJob): Promise<Report> {
  const { input, options, settings, compare, outputs } = job
  checkSettings(settings)
  const inputs = [input, ...(options.reference ? [options.reference] : []), ...filesNamedBy(options, settings)]
  const imagePaths = outputs.map(({ path }) => path)
  const reserved = await reserveOutputs({ ...options, imagePaths, folder: job.folder, inputs })

  return withPool(options.threads, async (pool, signal) => {
    const loading = loadImage(pool, input, signal)
    warmUp(pool, settings)
    const file = await loading
    for (const path of imagePaths) checkCapacity(path, file.image)
    const reference = options.reference ? (await loadImage(pool, options.reference, signal)).image : undefined
    if (reference && options.reference) checkSameShape(reference, options.reference, file.image, input)
    const request = { image: file.image, name: input, settings, compare, reference }
    const restoration = await withProgress((show) =>
      restoreImage(pool, request, { signal, onEvent: progressOf(show, compare?.length ?? 1) }),
    )
    const { report } = restoration

    const images = outputs.map(({ pick }) => pick(restoration))
    const lost = signal.aborted ? [] : await reserved.writeImages(pool, images, { metadata: file.metadata, signal })
    report.notes = [...new Set([...file.notes, ...report.notes, ...lost])]
    await reserved.writeReport(report)
    if (signal.aborted) throw new Cancelled()
    summarise(report)
    return report
  })
}

function progressOf(show: ShowProgress, methods: number): (event: RestoreEvent) => void {
  const fractions = new Map<Method, number>()
  return (event) => {
    if (event.type === 'estimating') show(event.fraction, 'finding the blur')
    if (event.type !== 'progress') return
    fractions.set(event.method, event.fraction)
    show([...fractions.values()].reduce((sum, fraction) => sum + fraction) / methods, 'restoring')
  }
}

const scoresText = ({ psnr, ssim }: Scores): string => `PSNR ${psnr.toFixed(2)} dB, SSIM ${ssim.toFixed(3)}`

function summarise({ settings, observed, notes, runs }: Report): void {
  const short = (value: number): number => Number(value.toPrecision(3))
  const error = settings.kernelError > 0 ? ` (error ${short(settings.kernelError)})` : ''
  say(
    `Kernel ${describeKernelSpec(settings.kernel)}${error}; noise ${short(settings.noise)}; λ ${short(settings.lambda)}`,
  )
  if (observed) say(`Observed: ${scoresText(observed)}`)
  for (const { method, status, iterations, rejected, seconds, psnr, ssim, warnings } of runs) {
    const scores = psnr === undefined || ssim === undefined ? '' : `, ${scoresText({ psnr, ssim })}`
    say(
      `${METHOD_NAMES[method]}: ${status}, ${iterations} iterations, ${rejected} rejected, ${seconds.toFixed(2)} s${scores}`,
    )
    for (const { message } of warnings) say(`  Warning: ${message}`)
  }
  for (const note of notes) say(`Note: ${note}`)
}
