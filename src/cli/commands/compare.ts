import type { Command } from 'commander'
import { join } from 'node:path'
import { METHODS } from '../../contract/methods'
import { addRunOptions, withPool } from '../command'
import type { RestoreOptions } from '../restore-files'
import { settingsFrom } from '../read-settings'
import { addSettingsOptions } from '../settings-options'

async function run(input: string, options: RestoreOptions & { output?: string }): Promise<void> {
  const settings = await settingsFrom(options)
  const folder = options.output
  const imagePaths = folder === undefined ? [] : ['observed', ...METHODS].map((name) => join(folder, `${name}.png`))
  const [{ restoreFiles }, { readInputs }, { restoreImage }] = await Promise.all([
    import('../restore-files'),
    import('../../jobs/restore-file'),
    import('../../jobs/restore/restore'),
  ])
  await withPool(options.threads, (pool, signal) =>
    restoreFiles(pool, signal, {
      input,
      options,
      settings,
      methods: METHODS.length,
      imagePaths,
      folder,
      async work(controls, outputs) {
        const { file, reference } = await readInputs(pool, { ...options, input }, imagePaths, signal)
        const { image, capture, metadata, notes } = file
        const request = { image, name: input, settings, capture, compare: METHODS, reference }
        const { observed, images, report } = await restoreImage(pool, request, controls)
        const lost = signal.aborted ? [] : await outputs.writeImages(pool, [observed, ...images], { metadata, signal })
        return { ...report, notes: [...new Set([...notes, ...report.notes, ...lost])] }
      },
    }),
  )
}

export default function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('run all four methods on one problem, as the paper states them')
    .argument('<in>', 'the image')
    .option('-o, --output <folder>', 'write observed.png and an image per method here')
    .addHelpText(
      'after',
      '\nExample, in which FISTA diverges:\n  deblur compare sharp.png --simulate --kernel gaussian:sigma=4,size=9 ' +
        '--ell-ratio 0.7 --tolerance 0',
    )
  addRunOptions(addSettingsOptions(command)).action(run)
}
