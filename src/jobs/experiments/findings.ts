import type { Comparison } from '../../contract/lab/experiments'
import { finalValues, outcomeOf } from '../../contract/lab/outcome'
import { METHOD_NAMES, type Method } from '../../contract/methods'
import type { Report, Run } from '../../contract/report'
import { counted } from '../../contract/words'

const PAPER_ON_PROBLEM_3 =
  'The paper says that FISTA diverges considerably, Strong-MFISTA fails to converge and Weak-MFISTA converges in ' +
  'few iterations.'

const VERBS = {
  steady: 'was steady',
  rose: 'did not blow up',
  stalled: 'stalled',
  'above-start': 'went above its start',
}

const short = (value: number): number => Number(value.toPrecision(4))

/** What became of F₁ under one method. */
function describe(run: Run): string {
  const name = METHOD_NAMES[run.method]
  const outcome = outcomeOf(run)
  if (outcome === 'diverged') return `${name} diverged at iteration ${run.iterations}.`

  const rose = run.warnings.find(({ kind, objective }) => kind === 'rose' && objective === 1)
  const course = `F₁ went from ${short(run.objectives[0][0])} to ${short(finalValues(run)[0])}`
  const rises = rose ? `rose ${counted(rose.count, 'time')}, first at iteration ${rose.iteration}` : 'never rose'
  return `${name} ${VERBS[outcome]}: ${course} and ${rises}.`
}

/** The first iteration at which F₁ has made 99 % of its whole fall. */
function nearlyThere(run: Run): number {
  const [first, last] = [run.objectives[0][0], finalValues(run)[0]]
  return run.objectives.findIndex(([value]) => value - last <= 0.01 * (first - last))
}

function pictureVerdict({ observed }: Report, { psnr }: Run): string[] {
  if (!observed || psnr === undefined) return []
  const change = `PSNR goes from ${observed.psnr.toFixed(1)} to ${psnr.toFixed(1)} dB`
  if (psnr >= observed.psnr) return [`Under Weak-MFISTA, ${change}.`]
  return [
    `The picture is not restored (${change} under Weak-MFISTA): each step lowers both objectives by about the same ` +
      'amount, so the arbitrary F₂ holds F₁ back and presses a grid into the image.',
  ]
}

/** What a comparison shows. Apart from the paper's own claim, every sentence comes from the runs' numbers. */
export function findingsOf(experiment: Comparison, report: Report): string[] {
  if (report.runs.some(({ status }) => status === 'cancelled')) return []
  const runOf = (method: Method): Run => report.runs.find((run) => run.method === method)!
  const [fista, weak, strong] = [runOf('fista'), runOf('weak'), runOf('strong')]
  if (experiment !== 'problem3' || report.settings.second !== 'shifted-l1') return [describe(fista), describe(weak)]
  return [
    PAPER_ON_PROBLEM_3,
    `Here ${describe(fista)}`,
    `To make 99 % of their fall in F₁, Weak-MFISTA needed ${counted(nearlyThere(weak), 'iteration')} and ` +
      `Strong-MFISTA ${nearlyThere(strong)}.`,
    ...pictureVerdict(report, weak),
  ]
}
