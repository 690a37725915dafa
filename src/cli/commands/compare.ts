import type { Command } from 'commander'
import { join } from 'node:path'
import { METHODS } from '../../contract/methods'
import { addRunOptions } from '../command'
import type { FileJob, RestoreOptions } from '../restore-files'
import { addSettingsOptions, settingsFrom } from '../settings-options'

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
  addRunOptions(addSettingsOptions(command)).action(
    async (input: string, options: RestoreOptions & { output?: string }) => {
      const settings = await settingsFrom(options)
      const folder = options.output
      const outputs: FileJob['outputs'] = []
      if (folder !== undefined) {
        outputs.push({ path: join(folder, 'observed.png'), pick: ({ observed }) => observed })
        METHODS.forEach((method, i) =>
          outputs.push({ path: join(folder, `${method}.png`), pick: ({ images }) => images[i] }),
        )
      }
      const { restoreFiles } = await import('../restore-files')
      await restoreFiles({ input, options, settings, compare: METHODS, outputs, folder })
    },
  )
}
