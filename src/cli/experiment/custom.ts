import { resolve } from 'node:path'
import { UsageError } from '../../contract/errors'
import { exampleProblem, parseCustomProblem } from '../../contract/lab/custom'
import { flagOf } from '../../contract/flags'
import { readProblemFile, writeProblemFile } from '../../files/problem-file'
import { checkOutput, writeSafely } from '../../files/safe-write'
import { runCustomProblem } from '../../jobs/experiments/custom'
import { say, withPool } from '../command'
import { reserveOutputs } from '../outputs'
import { withProgress } from '../progress'
import { valuesOf, type ExperimentFlags } from './flags'
import { pathsSvg } from './paths-svg'
import { customText } from './tables'

export async function customProblem(file: string | undefined, flags: ExperimentFlags): Promise<void> {
  const { example, paths, saveProblem, report: reportPath, overwrite = false } = flags
  if (file !== undefined && example) throw new UsageError('Give a problem file or --example, not both')
  const stated = file === undefined ? exampleProblem(example) : await readProblemFile(file)
  const given = valuesOf(flags, ['n', 'ell', 'ells', 'starts', 'start', 'seed', 'tolerance', 'iterations'])
  const problem = parseCustomProblem({ ...stated, ...given }, (key) => (key in given ? flagOf(key) : key))

  const writing = { overwrite, inputs: file === undefined ? [] : [file] }
  if (saveProblem !== undefined) {
    if (paths ?? reportPath) throw new UsageError('--save-problem runs nothing, so it takes no --report or --paths')
    return writeProblemFile(saveProblem, problem, writing)
  }
  if (paths !== undefined) {
    if (problem.n !== 2) throw new UsageError(`--paths needs two variables, and n is ${problem.n}`)
    if (!/\.svg$/i.test(paths)) throw new UsageError(`--paths ${paths} must end in .svg`)
    if (reportPath && resolve(reportPath) === resolve(paths)) throw new UsageError('--paths and --report are one file')
    await checkOutput(paths, writing)
  }
  const outputs = await reserveOutputs({ report: reportPath, ...writing })

  const { report, contours } = await withPool(flags.threads, (pool, signal) =>
    withProgress((show) => runCustomProblem(pool, problem, { signal, onPart: (_, done) => show(done, 'solving') })),
  ).catch((error: unknown) => {
    throw file !== undefined && error instanceof UsageError ? new UsageError(`${file}: ${error.message}`) : error
  })
  await outputs.writeReport(report)
  if (paths !== undefined && contours) await writeSafely(paths, pathsSvg(report.runs, contours), writing)
  for (const note of report.notes) say(`Note: ${note}`)
  process.stdout.write(`${customText(report)}\n`)
}
