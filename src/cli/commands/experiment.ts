import { Option, type Command } from 'commander'
import { SAMPLE_NAMES } from '../../contract/api/images'
import { formatKernelSpec } from '../../contract/kernel-spec'
import { EXAMPLE_NAMES } from '../../contract/lab/custom-examples'
import { COMPARISONS, EXPERIMENTS, PAPER_PROBLEMS, PRESETS } from '../../contract/lab/experiments'
import type { Experiment, ImageExperiment } from '../../contract/lab/experiments'
import { mapOptionsSchema, LARGEST_SIZE, SWEEPS } from '../../contract/lab/options'
import type { Settings } from '../../contract/settings'
import { threadsOption } from '../command'
import type { ExperimentFlags } from '../experiment/flags'
import { addSettingsOptions, type Flag } from '../settings-options'

type Keys = readonly Flag[]

const MODEL: Keys = [
  'kernel',
  'noise',
  'seed',
  'lambda',
  'second',
  'secondKernel',
  'iterations',
  'tolerance',
  'precision',
]
const PRIOR: Keys = ['prior', 'levels', 'boundary']
const STEP: Keys = ['backtracking', 'dualTolerance', 'innerIterations', 'coldProx']

/** Where an experiment allows less than a restoration does. */
const OWN_HELP: Partial<Record<keyof Settings, string>> = {
  iterations: 'the cap',
  second: 'the second objective: kernel or prior; except in pareto also none, or shifted-l1 with --prior haar',
}

const EXAMPLES = `
Examples:
  deblur experiment long-step -o pictures
  deblur experiment inexact photo.png --inner-iterations 2
  deblur experiment problem1 --seed 7 --report problem1.json
  deblur experiment custom --example jos1

Tables go to standard output. A method that diverges is a result, so the exit status is 0.`

const PROBLEM_FILE = `
A problem file:
  { "formatVersion": 1, "n": 5, "objectives": ["sum(x[i]^2)/n", "sum((x[i] - 2)^2)/n"], "lower": -1, "l1": [0.1, 0] }

Flags override the file. To start from an example:
  deblur experiment custom --example fds --save-problem mine.json
  deblur experiment custom mine.json --report report.json`

const load = (): Promise<typeof import('../experiment/run')> => import('../experiment/run')

function addExperiment(parent: Command, name: Experiment): Command {
  return parent.command(name).description(EXPERIMENTS[name].about)
}

function addReportOptions(command: Command): Command {
  return command
    .option('--report <file>', 'write the settings used, the traces and the warnings as JSON')
    .addOption(threadsOption())
    .option('--overwrite', 'replace outputs that exist (never an input)')
}

function addStartsOptions(command: Command, cap: number, tolerance: string): Command {
  return command
    .option('--seed <n>', 'of the random starts (default 1)')
    .option('--starts <n>', 'how many (default 100)')
    .option('--start <n>', 'the one whose traces go in the report (default 1)')
    .option('--tolerance <epsilon>', `stop when no entry of the step reaches it (default ${tolerance})`)
    .option('--iterations <n>', `the cap (default ${cap})`)
}

/** The settings' help names a restoration's defaults; an experiment has its own. */
function showPreset(command: Command, preset: Partial<Settings>): void {
  for (const option of command.options) {
    const key = option.attributeName() as Flag
    const value = preset[key]
    if (value === undefined || value === null || Array.isArray(value)) continue
    const text = typeof value === 'object' && value.type !== 'matrix' ? formatKernelSpec(value) : String(value)
    const note = value === true ? 'on by default' : `default ${text}`
    option.description = `${OWN_HELP[key] ?? option.description.replace(/ \(default[^)]*\)/g, '')} (${note})`
  }
}

function addImageExperiment(parent: Command, name: ImageExperiment, keys: Keys, size: number): Command {
  const command = addExperiment(parent, name)
    .argument('[image]', 'a sharp image, which is blurred first (default: a sample)')
    .addOption(new Option('--sample <name>', 'a shipped image, cameraman by default').choices(SAMPLE_NAMES))
    .option('--blurred', 'the image is blurred already; its kernel and noise are found unless given')
    .option('--size <pixels>', `use the central square of this side, at most ${LARGEST_SIZE} (default ${size})`)
  addSettingsOptions(command, keys)
  showPreset(command, PRESETS[name])
  if (PRESETS[name].coldProx) command.option('--no-cold-prox', 'start every TV prox from the last one’s answer')
  return command
}

export default function addExperiments(program: Command): void {
  const parent = program
    .command('experiment')
    .description('study when FISTA diverges and the monotone methods do not')
    .usage('<name> [options]')
    .addHelpText('after', EXAMPLES)

  for (const name of PAPER_PROBLEMS) {
    const command = addStartsOptions(addExperiment(parent, name), 100_000, '1e-5').option(
      '--ell <value>',
      'ℓ at the start; backtracking doubles it (default 1)',
    )
    addReportOptions(command).action(async (flags: ExperimentFlags) => (await load()).paperProblem(name, flags))
  }

  const custom = addExperiment(parent, 'custom')
    .argument('[file]', 'a problem file, or the report of one (default: an example)')
    .addOption(
      new Option('--example <name>', `a shipped problem, ${EXAMPLE_NAMES[0]} by default`).choices(EXAMPLE_NAMES),
    )
    .option('--n <count>', 'how many variables')
    .option('--ell <value>', 'a fixed ℓ, or auto (default): doubled until the step is safe')
    .option('--ells <list>', 'the values of ℓ in the sweep, or auto (default): around the estimated L')
  addStartsOptions(custom, 10_000, 'auto: stop on ℓ·(z − y)')
    .option('--paths <file>', 'for n = 2, draw the four paths over the contours as SVG')
    .option('--save-problem <file>', 'write the problem as a file to edit, and run nothing')
    .addHelpText('after', PROBLEM_FILE)
  addReportOptions(custom).action(async (file: string | undefined, flags: ExperimentFlags) =>
    (await import('../experiment/custom')).customProblem(file, flags),
  )

  for (const name of COMPARISONS) {
    const command = addImageExperiment(parent, name, [...MODEL, ...PRIOR, 'ellRatio', ...STEP], LARGEST_SIZE)
    command.option('-o, --output <folder>', 'write observed.png and an image per method here')
    addReportOptions(command).action(async (image: string | undefined, flags: ExperimentFlags) =>
      (await load()).comparison(name, { ...flags, image }),
    )
  }

  const { size, ellRatios, sweep } = mapOptionsSchema.parse({})
  const usualRows = Object.values(SWEEPS).map(({ rows }) => rows.join(','))
  const map = addImageExperiment(parent, 'stability-map', [...MODEL, ...PRIOR, ...STEP], size)
    .option('--ell-ratios <list>', `the columns (default ${ellRatios.join(',')})`)
    .option('--sweep <setting>', `what the rows change: ${Object.keys(SWEEPS).join(' or ')} (default ${sweep})`)
    .option('--rows <list>', `its values (default ${usualRows.join(' or ')})`)
  addReportOptions(map).action(async (image: string | undefined, flags: ExperimentFlags) =>
    (await load()).stabilityMap({ ...flags, image }),
  )

  const pareto = addImageExperiment(parent, 'pareto', [...MODEL, 'method'], LARGEST_SIZE)
    .option('--points <n>', 'how many weightings, from mostly F₂ to mostly F₁ (default 9)')
    .option('-o, --output <folder>', 'write observed.png and an image per weighting here')
  addReportOptions(pareto).action(async (image: string | undefined, flags: ExperimentFlags) =>
    (await load()).paretoFront({ ...flags, image }),
  )
}
