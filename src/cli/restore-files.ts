import { Cancelled } from '../contract/errors'
import type { RestoreEvent } from '../contract/events'
import { describeKernelSpec } from '../contract/kernel-spec'
import { METHOD_NAMES, type Method } from '../contract/methods'
import type { Report, Scores } from '../contract/report'
import type { Settings } from '../contract/settings'
import { isLeftAlone, type StackReport } from '../contract/stack'
import type { Pool } from '../jobs/pool'
import { checkSettings } from '../jobs/restore/prepare'
import { warmUp } from '../jobs/restore/restore'
import type { RestoreControls } from '../jobs/restore/types'
import { say } from './command'
import { reserveOutputs, type Outputs } from './outputs'
import { withProgress, type ShowProgress } from './progress'
import { filesNamedBy } from './read-settings'
import type { SettingsOptions } from './settings-options'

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
  /** How many run side by side. */
  methods: number
  imagePaths: string[]
  /** A folder to make for the outputs, once there is something to write. */
  folder?: string
  /** Reads, restores, and writes the images. */
  work(controls: RestoreControls, outputs: Outputs): Promise<Report>
}

/** What `restore` and `compare` share: check the outputs, show progress, write the report, and sum up. */
export async function restoreFiles(pool: Pool, signal: AbortSignal, job: FileJob): Promise<Report> {
  const { input, options, settings, imagePaths, folder } = job
  checkSettings(settings)
  const inputs = [input, ...(options.reference ? [options.reference] : []), ...filesNamedBy(options, settings)]
  const outputs = await reserveOutputs({ ...options, imagePaths, folder, inputs })

  warmUp(pool, settings)
  const report = await withProgress((show) => job.work({ signal, onEvent: progressOf(show, job.methods) }, outputs))
  await outputs.writeReport(report)
  if (signal.aborted) throw new Cancelled()
  summarise(report)
  return report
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

function blurText(report: Report | StackReport): string {
  if (isLeftAlone(report)) return 'Left alone.'
  if ('stack' in report && report.stack.channels.length > 1) {
    return report.stack.channels
      .map(({ kernel }, i) => `Channel ${i + 1}: kernel ${describeKernelSpec(kernel)}`)
      .join('\n')
  }
  const { kernel, kernelError, noise, lambda } = report.settings
  const short = (value: number): number => Number(value.toPrecision(3))
  const error = kernelError > 0 ? ` (error ${short(kernelError)})` : ''
  return `Kernel ${describeKernelSpec(kernel)}${error}; noise ${short(noise)}; λ ${short(lambda)}`
}

function summarise(report: Report): void {
  const { observed, notes, runs } = report
  say(blurText(report))
  if (observed) say(`Observed: ${scoresText(observed)}`)
  for (const { method, status, iterations, rejected, seconds, psnr, ssim, warnings } of isLeftAlone(report)
    ? []
    : runs) {
    const scores = psnr === undefined || ssim === undefined ? '' : `, ${scoresText({ psnr, ssim })}`
    const course = `${status}, ${iterations} iterations, ${rejected} rejected, ${seconds.toFixed(2)} s`
    say(`${METHOD_NAMES[method]}: ${report.settings.iterations === 0 ? 'not run' : course}${scores}`)
    for (const { message } of warnings) say(`  Warning: ${message}`)
  }
  for (const note of notes) say(`Note: ${note}`)
  if (report.estimate?.isPartlySoft) say('Note: --refocus sharpens what is out of focus.')
}
