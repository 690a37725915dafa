import { EXPERIMENTS } from '../../contract/lab/experiments'
import { SWEEPS } from '../../contract/lab/options'
import { finalValues, outcomeOf, OUTCOMES, risesOf, sweepCellText, tallyOf } from '../../contract/lab/outcome'
import type { ComparisonReport, CustomReport, MapReport, PaperReport, ParetoReport } from '../../contract/lab/reports'
import { METHOD_NAMES, METHODS, type Method } from '../../contract/methods'
import type { Run } from '../../contract/report'
import { counted } from '../../contract/words'

type Row = (string | number)[]

/** The first column is set left, the others right. */
function table(rows: Row[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)))
  const pad = (cell: string, column: number): string =>
    column ? cell.padStart(widths[column]) : cell.padEnd(widths[0])
  return rows.map((row) => row.map(String).map(pad).join('  ')).join('\n')
}

const paragraphs = (...parts: string[]): string => parts.filter(Boolean).join('\n\n')
const significant = (value: number): number => Number(value.toPrecision(5))
const decibels = ({ psnr }: Run): string => psnr?.toFixed(2) ?? '–'

export function paperText({ experiment, settings, summary }: PaperReport): string {
  const { starts, seed, tolerance, ell } = settings
  return paragraphs(
    `${EXPERIMENTS[experiment].title}: ${counted(starts, 'start')} from seed ${seed}, ε = ${tolerance}, ℓ doubled from ${ell}`,
    table([
      ['Method', 'Converged', 'Iterations', 'SD', 'Paper', 'Time (ms)', 'SD', 'Paper (s)'],
      ...summary.map((row) => [
        METHOD_NAMES[row.method],
        row.converged,
        row.meanIterations.toFixed(1),
        row.sdIterations.toFixed(1),
        row.paper.meanIterations.toFixed(2),
        (1000 * row.meanSeconds).toFixed(2),
        (1000 * row.sdSeconds).toFixed(2),
        row.paper.meanSeconds.toFixed(2),
      ]),
    ]),
    'Means per run. The paper states neither its ℓ nor its starts, and its times are of Python on a laptop.',
  )
}

export function customText({ settings, lipschitz, summary, runs, sweep }: CustomReport): string {
  const { n, objectives, starts, start, seed, tolerance, ell } = settings
  const rowOf = (method: Method): CustomReport['sweep'] => sweep.filter((run) => run.method === method)
  return paragraphs(
    `${counted(objectives.length, 'objective')} of ${counted(n, 'variable')}: ${counted(starts, 'start')} from seed ` +
      `${seed}, ${tolerance === 'auto' ? 'stop on ℓ·(z − y)' : `ε = ${tolerance}`}, ${ell === 'auto' ? 'ℓ by backtracking' : `ℓ = ${ell}`}`,
    table([
      ['Method', 'Converged', 'Iterations', 'SD', 'Time (ms)', 'Outcomes'],
      ...summary.map((row) => [
        METHOD_NAMES[row.method],
        row.converged,
        row.meanIterations.toFixed(1),
        row.sdIterations.toFixed(1),
        (1000 * row.meanSeconds).toFixed(2),
        tallyOf(row.outcomes).join(', '),
      ]),
    ]),
    table([
      [`From start ${start}`, 'Outcome', 'Iterations', 'Rises', 'Rejected', 'ℓ', 'Last F'],
      ...runs.map((run) => [
        METHOD_NAMES[run.method],
        OUTCOMES[run.outcome].label,
        run.iterations,
        risesOf(run).join(', '),
        run.rejected,
        significant(run.ell),
        finalValues(run).map(significant).join(', '),
      ]),
    ]),
    table([
      ['At a fixed ℓ', ...rowOf('pgm').map((run) => run.ell)],
      ...METHODS.map((method) => [METHOD_NAMES[method], ...rowOf(method).map(sweepCellText)]),
    ]),
    `Figures are iterations, with + where the cap was reached. L is about ${Number(lipschitz.toPrecision(3))} near the starts.\n` +
      Object.values(OUTCOMES)
        .map(({ sign, label }) => `${sign} ${label}`)
        .join(', '),
  )
}

export function comparisonText({ experiment, settings, observed, runs, findings }: ComparisonReport): string {
  const before = observed ? `; observed PSNR ${observed.psnr.toFixed(2)} dB` : ''
  return paragraphs(
    `${EXPERIMENTS[experiment].title}: ℓ/L = ${settings.ellRatio}${before}`,
    table([
      ['Method', 'Outcome', 'Iterations', 'Rises', 'Rejected', 'Last F', 'PSNR (dB)'],
      ...runs.map((run) => [
        METHOD_NAMES[run.method],
        OUTCOMES[outcomeOf(run)].label,
        run.iterations,
        risesOf(run).join(', '),
        run.rejected,
        finalValues(run).map(significant).join(', '),
        decibels(run),
      ]),
    ]),
    findings.join('\n'),
  )
}

export function mapText({ map, runs }: MapReport): string {
  const gridOf = (method: Method): string => {
    const labelsAt = (row: number): string[] =>
      runs.filter((run) => run.method === method && run.row === row).map(({ outcome }) => OUTCOMES[outcome].label)
    return table([[METHOD_NAMES[method], ...map.ellRatios], ...map.rows.map((row) => [row, ...labelsAt(row)])])
  }
  return paragraphs(
    `Stability map. Columns: ℓ/L. Rows: ${SWEEPS[map.sweep].label}.`,
    ...METHODS.map(gridOf),
    Object.values(OUTCOMES)
      .map(({ label, meaning }) => `${label}: ${meaning}.`)
      .join('\n'),
  )
}

export function paretoText({ settings, runs }: ParetoReport): string {
  return paragraphs(
    `Pareto front by ${METHOD_NAMES[settings.method]}, second objective: ${settings.second}`,
    table([
      ['Share of F₁', 'F₁', 'F₂', 'PSNR (dB)'],
      ...runs.map((run) => [run.balance.toFixed(3), ...finalValues(run).map(significant), decibels(run)]),
    ]),
  )
}
