import { InvalidArgumentError, Option, type Command } from 'commander'
import { LIMITS } from '../contract/limits'
import { Pool } from '../jobs/pool'

/** The default export of a file in `commands/`. It imports its job inside its action, to keep start-up short. */
export type AddCommand = (program: Command) => void

export const EXIT = { done: 0, failed: 1, usage: 2 } as const

export function say(message: string): void {
  process.stderr.write(`${message}\n`)
}

export function threadsOption(): Option {
  return new Option('--threads <n>', 'worker threads (default: all cores)').argParser((text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= LIMITS.threads) return Number(text)
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${LIMITS.threads}.`)
  })
}

/** Gives `work` a pool, and a signal that the first Ctrl+C aborts; a second one ends the process. */
export async function withPool<T>(
  threads: number | undefined,
  work: (pool: Pool, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const pool = new Pool({ threads })
  const controller = new AbortController()
  const cancel = (): void => controller.abort()
  process.once('SIGINT', cancel).once('SIGTERM', cancel)
  try {
    return await work(pool, controller.signal)
  } finally {
    process.off('SIGINT', cancel).off('SIGTERM', cancel)
    await pool.close()
  }
}

/** The options that `restore` and `compare` share, besides the settings. */
export function addRunOptions(command: Command): Command {
  return command
    .option('--reference <file>', 'a sharp image to score against')
    .option('--report <file>', 'write the settings used, the traces and the warnings as JSON')
    .addOption(threadsOption())
    .option('--overwrite', 'replace outputs that exist (never an input)')
}
