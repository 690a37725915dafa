import { Command, CommanderError } from 'commander'
import { version } from '../../package.json'
import { Cancelled, messageOf, UsageError } from '../contract/errors'
import { EXIT, say, type AddCommand } from './command'

const HELP_ORDER = ['restore', 'compare', 'batch', 'simulate', 'estimate', 'experiment', 'ui']
const commands = import.meta.glob<AddCommand>('./commands/*.ts', { import: 'default' })

const program = new Command('deblur')
  .description('Deblur images with multiobjective proximal gradient methods.')
  .version(version)
  .exitOverride()
  .addHelpText(
    'after',
    `
Examples:
  deblur restore photo.jpg -o sharp.jpg
  deblur restore photo.jpg -o sharp.jpg --kernel disk:radius=3.5 --quality best
  deblur batch photos -o restored

Exit status: 0 done, 1 a file failed or restore diverged, 2 wrong usage.`,
  )

// A reader that leaves early, such as `head`, is no reason to stop or to print a stack.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)

/** Loads only the command that is named, if one is, since start-up is a good part of a short job. */
async function main(): Promise<void> {
  const named = process.argv[2]
  for (const name of HELP_ORDER.includes(named) ? [named] : HELP_ORDER) {
    const addCommand = await commands[`./commands/${name}.ts`]()
    addCommand(program)
  }
  await program.parseAsync()
}

main().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage
    return
  }
  say(error instanceof Cancelled ? 'Cancelled.' : `deblur: ${messageOf(error)}`)
  if (process.env.DEBLUR_DEBUG) console.error(error)
  process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed
})
