import { resolve } from 'node:path'
import type { Command } from 'commander'
import { UsageError } from '../../contract/errors'
import { BLUR_MODELS, estimateOptionsSchema, type EstimateOptions } from '../../contract/estimate'
import { describeKernelSpec } from '../../contract/kernel-spec'
import { validate } from '../../contract/validation'
import { say, threadsOption, withPool } from '../command'

interface Flags {
  output: string
  model?: string
  size?: string
  region?: string
  point?: string
  report?: string
  threads?: number
  overwrite?: boolean
}

const numberOr = (text: string): number | string => (/^\s*-?[\d.]+\s*$/.test(text) ? Number(text) : text)

/** Reads a list such as `10,20` into the named fields. */
function fieldsOf(flag: string, text: string | undefined, names: string[]): object | undefined {
  if (text === undefined) return undefined
  const parts = text.split(',')
  if (parts.length !== names.length) throw new UsageError(`${flag} must be ${names.join(',')} in pixels, not ${text}`)
  return Object.fromEntries(names.map((name, i) => [name, numberOr(parts[i])]))
}

function optionsFrom({ model, size, region, point }: Flags): EstimateOptions {
  if (point !== undefined && (region ?? model) !== undefined) {
    throw new UsageError('--point takes the kernel as it is seen; it cannot be used with --region or --model')
  }
  const given = {
    model,
    size: size === undefined ? undefined : numberOr(size),
    region: fieldsOf('--region', region, ['x', 'y', 'width', 'height']),
    point: fieldsOf('--point', point, ['x', 'y']),
  }
  return validate(estimateOptionsSchema, given, (path) => `--${path.replace('.', ': ')}`)
}

async function run(input: string, flags: Flags): Promise<void> {
  const options = optionsFrom(flags)
  const { output, report } = flags
  if (report && resolve(report) === resolve(output))
    throw new UsageError(`--report ${report} is also the kernel's name`)
  const [
    { checkOutput, writeSafely },
    { writeKernelFile },
    { loadImage },
    { estimateBlur },
    { resolveKernel },
    { withProgress },
  ] = await Promise.all([
    import('../../files/safe-write'),
    import('../../files/kernel/file'),
    import('../../jobs/image-files'),
    import('../../jobs/restore/find-blur'),
    import('../../jobs/restore/kernel'),
    import('../progress'),
  ])
  const writing = { overwrite: flags.overwrite ?? false, inputs: [input] }
  for (const path of report ? [output, report] : [output]) await checkOutput(path, writing)

  await withPool(flags.threads, async (pool, signal) => {
    const { image, notes, capture } = await loadImage(pool, input, signal)
    const estimate = await withProgress((show) =>
      estimateBlur(
        pool,
        image,
        options,
        { signal, onProgress: (fraction) => show(fraction, 'finding the blur') },
        { capture },
      ),
    )
    await writeKernelFile(output, (await resolveKernel(estimate.kernel)).kernel, writing)
    if (report)
      await writeSafely(report, `${JSON.stringify({ formatVersion: 1, options, estimate, notes })}\n`, writing)

    const { verdict, kernel, confidence, region, message } = estimate
    say(verdict === 'doubtful' ? `Warning: ${message}` : message)
    const where = [region.x, region.y, region.width, region.height].join(',')
    say(`Kernel ${describeKernelSpec(kernel)}; confidence ${confidence.toFixed(2)}; region ${where}`)
    for (const note of notes) say(`Note: ${note}`)
  })
}

export default function addEstimate(program: Command): void {
  program
    .command('estimate')
    .description('find the blur of an image and write its kernel')
    .argument('<in>', 'the blurred image')
    .requiredOption('-o, --output <file>', 'the kernel: a table of numbers (.txt, .csv) or an image (.png, .tif)')
    .option('--model <name>', `${BLUR_MODELS.join(', ')} (default: auto, whichever explains the picture best)`)
    .option('--size <pixels>', 'the largest blur to look for (default: found)')
    .option('--region <x,y,width,height>', 'where to look, in pixels from the top left (default: chosen)')
    .option('--point <x,y>', 'take the kernel from the star, bead or other point of light there')
    .option('--report <file>', 'write the verdict, kernel, confidence and region as JSON')
    .addOption(threadsOption())
    .option('--overwrite', 'replace outputs that exist (never an input)')
    .addHelpText(
      'after',
      `
Examples:
  deblur estimate photo.jpg -o kernel.txt
  deblur estimate stars.tif -o kernel.txt --point 812,440`,
    )
    .action(run)
}
