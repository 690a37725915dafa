import type { Command } from 'commander'
import { depthOf, withDepth } from '../../contract/raster'
import { outputFormatOf } from '../../files/formats/table'
import { say, threadsOption, withPool } from '../command'
import { settingsFrom, filesNamedBy } from '../read-settings'
import { addSettingsOptions, type SettingsOptions } from '../settings-options'

interface SimulateOptions extends SettingsOptions {
  output: string
  threads?: number
  overwrite?: boolean
}

async function run(input: string, options: SimulateOptions): Promise<void> {
  const settings = await settingsFrom(options)
  outputFormatOf(options.output)
  const [{ checkOutput }, { loadImage, saveImage }, { simulate }] = await Promise.all([
    import('../../files/safe-write'),
    import('../../jobs/image-files'),
    import('../../jobs/restore/simulate'),
  ])
  const writing = { overwrite: options.overwrite ?? false, inputs: [input, ...filesNamedBy(options, settings)] }
  await checkOutput(options.output, writing)
  await withPool(options.threads, async (pool, signal) => {
    const { image, metadata, notes } = await loadImage(pool, input, signal)
    const degraded = withDepth(await simulate(pool, image, settings, signal), depthOf(image.data))
    const lost = await saveImage(pool, options.output, degraded, { ...writing, metadata, signal })
    for (const note of [...notes, ...lost]) say(`Note: ${note}`)
  })
}

export default function addSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('blur a sharp image and add noise (0.01 unless --noise is given)')
    .argument('<in>', 'the sharp image')
    .requiredOption('-o, --output <file>', 'the degraded image, at the depth of the input')
    .addHelpText('after', '\nExample:\n  deblur simulate sharp.png -o blurred.png --kernel disk:radius=4 --noise 0.01')
  addSettingsOptions(command, ['kernel', 'noise', 'seed', 'boundary', 'light', 'linear'])
    .addOption(threadsOption())
    .option('--overwrite', 'replace the output if it exists (never an input)')
    .action(run)
}
