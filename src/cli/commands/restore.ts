import type { Command } from 'commander'
import { outputFormatOf } from '../../files/formats/table'
import { addRunOptions, EXIT } from '../command'
import type { RestoreOptions } from '../restore-files'
import { addSettingsOptions, settingsFrom } from '../settings-options'

export default function addRestore(program: Command): void {
  const command = program
    .command('restore')
    .description('restore one image')
    .argument('<in>', 'the blurred image: PNG, JPEG, TIFF, WebP, BMP or GIF')
    .requiredOption('-o, --output <file>', 'the restored image: .png, .jpg, .tif or .webp')
    .addHelpText('after', '\nExample:\n  deblur restore photo.jpg -o sharp.jpg --kernel motion:length=15,angle=30')
  addRunOptions(addSettingsOptions(command)).action(
    async (input: string, options: RestoreOptions & { output: string }) => {
      const settings = await settingsFrom(options)
      outputFormatOf(options.output)
      const { restoreFiles } = await import('../restore-files')
      const { runs } = await restoreFiles({
        input,
        options,
        settings,
        outputs: [{ path: options.output, pick: ({ images }) => images[0] }],
      })
      if (runs[0].status === 'diverged') process.exitCode = EXIT.failed
    },
  )
}
