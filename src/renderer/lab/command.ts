import { SAMPLES } from '../../contract/api/images'
import { exampleProblem, type CustomProblem } from '../../contract/lab/custom'
import { ALREADY_BLURRED, type Experiment, type ImageExperiment } from '../../contract/lab/experiments'
import { flagOf } from '../../contract/flags'
import { copyCommandLine, portableFlags } from '../shell/command-line'
import { ask } from '../shell/questions'
import { exampleOf, sameStatement, saveProblem, stored } from './problem'
import { defaultSetup, experiment, setup, type Setup } from './setup'
import { sample, subject } from './subject'
import { isCellOpen, shown } from './trials'

/** Undefined if the user backed out of saving a file that the command needs. */
type Words = string[] | undefined

/** A flag for each number, word or list that is not the usual one. */
function changed<T extends object>(given: T, usual: NoInfer<T>): string[] {
  const keys = (Object.keys(given) as (keyof T & string)[]).filter((key) => String(given[key]) !== String(usual[key]))
  return keys.flatMap((key) => [flagOf(key), String(given[key])])
}

async function problemWords(problem: CustomProblem): Promise<Words> {
  const example = exampleOf(problem)
  if (example) return ['--example', example, ...changed(problem, exampleProblem(example))]
  const file = stored.value
  if (file && sameStatement(file.problem, problem)) return [file.path, ...changed(problem, file.problem)]
  const text = 'The command reads the formulas from a file.'
  const agreed = await ask({ title: 'Save the problem?', text, answers: { save: 'Save problem…' } })
  const path = agreed && (await saveProblem(problem))
  return path ? [path] : undefined
}

function imageWords(isBlurred: boolean): string[] {
  if (sample.value && SAMPLES[sample.value].blurred === isBlurred) return ['--sample', sample.value]
  const image = subject.value ? [subject.value.path ?? subject.value.name] : []
  return isBlurred ? [...image, '--blurred'] : image
}

async function imageExperimentWords(name: ImageExperiment, { settings, size, points, map }: Setup): Promise<Words> {
  const usual = defaultSetup(name)
  const defaults = { ...usual.settings, ...(!settings.simulate && ALREADY_BLURRED) }
  const isWarmed = defaults.coldProx && !settings.coldProx
  const flags = await portableFlags({ ...settings, coldProx: settings.coldProx || isWarmed }, { defaults })
  return (
    flags && [
      ...imageWords(!settings.simulate),
      ...flags,
      ...(isWarmed ? ['--no-cold-prox'] : []),
      ...changed({ size, points }, usual),
      ...(name === 'stability-map' ? changed(map, usual.map) : []),
    ]
  )
}

function wordsOf(name: Experiment, given: Setup): Words | Promise<Words> {
  if (name === 'custom') return problemWords(given.problem)
  if (name === 'problem1' || name === 'problem2') return changed(given.paper, defaultSetup(name).paper)
  return imageExperimentWords(name, given)
}

/** The command that gives the result on show, or before any run, the one that the sidebar describes. */
export async function copyCommand(): Promise<void> {
  const name = isCellOpen.value ? 'inexact' : experiment.value
  const words = await wordsOf(name, shown.value.state.setup ?? setup.value)
  if (words) await copyCommandLine(['deblur', 'experiment', name, ...words])
}
