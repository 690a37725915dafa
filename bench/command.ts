import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { Report } from '../src/contract/report'

export interface CommandCost {
  seconds: number
  solverSeconds: number
  peakMegabytes: number
}

export const fastest = (costs: CommandCost[]): CommandCost => costs.sort((a, b) => a.seconds - b.seconds)[0]

/** The fastest of `rounds` whole runs of `deblur restore`, from start-up to the written file. */
export function timeRestore(
  folder: string,
  input: string,
  flags: string[],
  rounds: number,
  cli = join(__dirname, 'cli.js'),
): CommandCost {
  const [output, report] = [join(folder, `out-${basename(input)}`), join(folder, 'report.json')]
  const args = ['restore', input, '-o', output, '--report', report, '--overwrite', ...flags]
  // The command, with its peak memory printed as it ends.
  const script = join(folder, 'measured.cjs')
  writeFileSync(
    script,
    `process.on('exit', () => console.log(process.resourceUsage().maxRSS))\nrequire(${JSON.stringify(cli)})`,
  )
  const costs = Array.from({ length: rounds }, () => {
    const start = performance.now()
    const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], { encoding: 'utf8' })
    const seconds = (performance.now() - start) / 1000
    if (status !== 0) throw new Error(stderr)
    const { runs } = JSON.parse(readFileSync(report, 'utf8')) as Report
    return { seconds, solverSeconds: runs[0].seconds, peakMegabytes: Number(stdout) / 1024 }
  })
  return fastest(costs)
}
