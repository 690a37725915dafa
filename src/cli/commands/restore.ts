import type { Command } from 'commander'
import { READABLE_NAMES, WRITABLE_ENDINGS } from '../../contract/formats'
import { outputFormatOf } from '../../files/formats/table'
import { addRunOptions, EXIT, withPool } from '../command'
import { jpegQualityOption } from '../jpeg-quality'
import type { RestoreOptions } from '../restore-files'
import { addSettingsOptions } from '../settings-options'

export default function addRestore(program: Command): void {
  const command = program
    .command('restore')
    .description('restore one image')
    .argument('<in>', `the blurred image or stack: ${READABLE_NAMES}`)
    .requiredOption('-o, --output <file>', `the restored image: ${WRITABLE_ENDINGS}`)
    .addOption(jpegQualityOption())
    .addHelpText('after', '\nExample:\n  deblur restore photo.jpg -o sharp.jpg --kernel motion:length=15,angle=30')
  addRunOptions(addSettingsOptions(command)).action(
    async (input: string, options: RestoreOptions & { output: string; jpegQuality?: number }) => {
      // The workers start while this thread loads the rest.
      const { runs } = await withPool(options.threads, async (pool, signal) => {
        const settings = await (await import('../read-settings')).settingsFrom(options)
        outputFormatOf(options.output)
        const [{ restoreFiles }, { restoreFile }] = await Promise.all([
          import('../restore-files'),
          import('../../jobs/restore-file'),
        ])
        const request = { ...options, input, settings, protect: options.settings ? [options.settings] : [] }
        return restoreFiles(pool, signal, {
          input,
          options,
          settings,
          methods: 1,
          imagePaths: [options.output],
          work: (controls) => restoreFile(pool, request, controls),
        })
      })
      if (runs[0].status === 'diverged') process.exitCode = EXIT.failed
    },
  )
}
