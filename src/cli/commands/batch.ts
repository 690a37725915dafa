import { InvalidArgumentError, Option, type Command } from 'commander'
import {
  describeCounts,
  describeDuration,
  type BatchEvent,
  type BatchOutcome,
  type BatchRequest,
  type Shard,
} from '../../contract/batch'
import { FORMATS, OUTPUT_FORMATS } from '../../contract/formats'
import { describeKernelSpec } from '../../contract/kernel-spec'
import { EXIT, say, threadsOption, withPool } from '../command'
import { jpegQualityOption } from '../jpeg-quality'
import { withProgress, type ShowProgress } from '../progress'
import { settingsFrom } from '../read-settings'
import { addSettingsOptions, type SettingsOptions } from '../settings-options'

type BatchOptions = SettingsOptions & Omit<BatchRequest, 'input' | 'settings'> & { threads?: number }

/** More notes than this are left to the summary. */
const MOST_NOTES = 8

const EXAMPLES = `
Running it again does only what is missing, or was made from another input or other settings.
A summary is written to the output folder as batch-summary.json and batch-summary.csv.

Examples:
  deblur batch photos -o restored
  deblur batch scans -o restored --recursive --format tiff --kernel disk:radius=3.5
  deblur batch frames -o restored --estimate-once --shard 2/8`

export default function addBatch(program: Command): void {
  const command = program
    .command('batch')
    .description('restore a folder')
    .argument('<folder>', 'the folder of blurred images')
    .requiredOption('-o, --output <folder>', 'where the restored images go; made if it is missing')
    .option('-r, --recursive', 'include subfolders, and mirror them in the output')
    .addOption(
      new Option('--format <name>', `${OUTPUT_FORMATS.join(', ')} (default: as the input)`).argParser(parseFormat),
    )
    .addOption(jpegQualityOption())
    .option('--only <name>', 'just this file or subfolder of the folder; may be repeated', addName)
    .option('--estimate-once', 'with --kernel auto: find one blur for all files, instead of one for each')
    .addHelpText('after', EXAMPLES)
  addSettingsOptions(command)
    .option('--shard <i/n>', 'do only part i of n, counted from 1', parseShard)
    .option('--memory <size>', 'for the images being worked on, as in 500M or 4G (default: half of all)', parseSize)
    .option('--report <file>', 'write the JSON summary here as well')
    .addOption(threadsOption())
    .option('--overwrite', 'also replace files that no batch wrote, or that were changed since (never an input)')
    .action(async (input: string, options: BatchOptions) => {
      const settings = await settingsFrom(options)
      const request = { ...options, input, settings, protect: options.settings ? [options.settings] : [] }
      const outcome = await withPool(options.threads, async (pool, signal) => {
        const { runBatch } = await import('../../jobs/batch/run')
        return withProgress((show) => runBatch(pool, request, { signal, onEvent: progressOf(show) }))
      })
      // A file's name must not steer the terminal.
      for (const line of linesOf(outcome)) say(line.replace(/\p{Cc}/gu, '?'))
      const { counts, problems } = outcome
      if (counts.failed + counts.unfinished + problems.length > 0) process.exitCode = EXIT.failed
    })
}

const addName = (name: string, names: string[] = []): string[] => [...names, name]

function parseFormat(text: string): string {
  const name = text.toLowerCase()
  const format = OUTPUT_FORMATS.find((known) => FORMATS[known].extensions.some((extension) => extension === name))
  if (!format) throw new InvalidArgumentError(`It must be one of ${OUTPUT_FORMATS.join(', ')}.`)
  return format
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [0, 0]
  if (index < 1 || index > count) throw new InvalidArgumentError('It must be I/N with I from 1 to N, as in 2/8.')
  return { index, count }
}

function parseSize(text: string): number {
  const [, amount, unit] = /^(\d*\.?\d+) ?([MG])i?B?$/i.exec(text) ?? []
  if (!(Number(amount) > 0)) throw new InvalidArgumentError('It must be a size with its unit, as in 500M or 4G.')
  return Number(amount) * (unit.toUpperCase() === 'G' ? 2 ** 30 : 2 ** 20)
}

function progressOf(show: ShowProgress): (event: BatchEvent) => void {
  let [done, total] = [0, 0]
  return (event) => {
    if (event.type === 'listed') total = event.files.length
    if (event.type === 'estimating') show(event.fraction, 'finding the blur')
    if (event.type !== 'progress') return
    done += event.finished.length
    const failed = event.counts.failed > 0 ? `, ${event.counts.failed} failed` : ''
    const left = event.secondsLeft === undefined ? '' : `, ${describeDuration(event.secondsLeft)} left`
    show(event.fraction, `${done}/${total}${failed}${left}`)
  }
}

function* linesOf(outcome: BatchOutcome): Generator<string> {
  const { estimate, files, counts, findings, problems, passedOver, summaryFiles } = outcome
  if (estimate) yield `Kernel ${describeKernelSpec(estimate.kernel)}, found in ${estimate.input}. ${estimate.message}`

  const noted = new Map<string, { first: string; count: number }>()
  for (const { input, notes } of files.filter(({ status }) => status !== 'failed')) {
    for (const note of notes) {
      const { first, count } = noted.get(note) ?? { first: input, count: 0 }
      noted.set(note, { first, count: count + 1 })
    }
  }
  for (const [note, { first, count }] of [...noted].slice(0, MOST_NOTES)) {
    yield `Note: ${first}${count > 1 ? ` and ${count - 1} more` : ''}: ${note}`
  }
  if (noted.size > MOST_NOTES) yield `More notes are in the summary.`

  for (const { input, finding } of files) {
    if (finding === 'misfit') yield `Warning: ${input}: the kernel does not fit it`
    if (finding === 'stalled') yield `Warning: ${input}: the solver stalled, so it is hardly restored`
  }
  for (const { input, error } of files) if (error) yield `Failed: ${input}: ${error}`
  yield* problems
  if (counts.unfinished > 0 && problems.length === 0) yield 'Cancelled. Run it again to go on where it left off.'
  const others = passedOver.length > 0 ? `; ${passedOver.length} passed over` : ''
  yield `${describeCounts(counts, findings) || 'No images in this shard'}${others} (${describeDuration(outcome.seconds)}).`
  if (summaryFiles.length > 0) yield `Summary: ${summaryFiles.join(', ')}`
}
