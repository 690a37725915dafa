import { InvalidArgumentError } from 'commander'
import { say, threadsOption, type AddCommand } from '../command'

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text)
  throw new InvalidArgumentError('It must be a whole number from 0 to 65535.')
}

const addUi: AddCommand = (program) => {
  program
    .command('ui')
    .description('show the application in a browser, served on loopback')
    .option('--port <n>', 'the port to listen on (default: any free one)', parsePort)
    .option('--no-open', 'only print the address; start no browser')
    .addOption(threadsOption())
    .addHelpText(
      'after',
      `
The address holds a secret token: whoever has it can read and write your files.

On a remote machine:
  deblur ui --port 8080 --no-open       there
  ssh -L 8080:127.0.0.1:8080 MACHINE    here; then open the printed address`,
    )
    .action(async ({ port = 0, open, threads }: { port?: number; open: boolean; threads?: number }) => {
      const { serve } = await import('../ui/serve')
      await serve({ port, open, threads }, (url) => {
        say('MFISTA Deblur is at this address. Press Ctrl+C to stop.')
        process.stdout.write(`${url}\n`)
      })
    })
}

export default addUi
