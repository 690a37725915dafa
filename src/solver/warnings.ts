import { subscript } from '../contract/lab/notation'
import type { Warning, WarningKind } from '../contract/report'

type Advice = Record<WarningKind, string>

const IMAGE_ADVICE: Advice = {
  rose: 'Small rises do no harm. If they grow, raise ℓ/L; Strong-MFISTA allows none.',
  'above-start': 'Set ℓ/L to 1 or more, or solve the subproblem more exactly.',
  diverged: 'Set ℓ/L to 1 or more, or use Weak-MFISTA.',
  stalled: 'Raise ℓ/L, or solve the subproblem more exactly.',
  'ell-below-l': 'Set ℓ/L to 1 or more, or turn backtracking on.',
  'start-optimal': 'Check the kernel, lower the tolerance, or choose another second objective.',
}

const SAFER = 'Raise ℓ, or leave it to backtracking.'

/** For a problem that is no picture, and may have no L. */
const GENERAL_ADVICE: Advice = {
  ...IMAGE_ADVICE,
  rose: 'Small rises do no harm. If they grow, raise ℓ; Strong-MFISTA allows none.',
  'above-start': SAFER,
  diverged: SAFER,
  stalled: 'If ℓ is fixed, raise it; otherwise allow more iterations.',
  'start-optimal': 'If that is not expected, lower the tolerance or start elsewhere.',
}

type Incident = Omit<Warning, 'message'>

/** `all` are those of the same run. */
function messageFor({ kind, iteration, objective, count }: Incident, advice: Advice, all: Incident[]): string {
  const name = `F${subscript(objective)}`
  const repeats = count > 1 ? ` (${count} times in all)` : ''
  const events: Record<WarningKind, string> = {
    rose: `${name} rose at iteration ${iteration}${repeats}.`,
    'above-start': `${name} went above its starting value at iteration ${iteration}, which a safe, exact step never does.`,
    diverged: `Diverged: ${name} blew up at iteration ${iteration}. The run stopped there and kept its best iterate.`,
    stalled: `Stalled: step after step was rejected from iteration ${iteration} on, because ${name} would have risen.`,
    'ell-below-l': `ℓ is below L from iteration ${iteration}, so the step may be too long for ${name} and nothing is guaranteed.`,
    'start-optimal':
      `The start was already optimal: at iteration ${iteration} no step lowered ${name} without raising another ` +
      'objective.',
  }
  // Rises that went past the start were not small, and the graver warning has the advice.
  const isGrave = kind === 'rose' && all.some((other) => other.kind === 'above-start' || other.kind === 'diverged')
  return isGrave ? events[kind] : `${events[kind]} ${advice[kind]}`
}

/** To be mapped over a run's warnings. */
export function withGeneralAdvice(warning: Warning, _index: number, all: Warning[]): Warning {
  return { ...warning, message: messageFor(warning, GENERAL_ADVICE, all) }
}

/** Collects warnings, with the repeats of each kind and objective folded into the earliest. */
export class WarningList {
  private readonly folded: Incident[] = []

  add(kind: WarningKind, iteration: number, objective: number, count = 1): void {
    const known = this.folded.find((warning) => warning.kind === kind && warning.objective === objective)
    if (!known) return void this.folded.push({ kind, iteration, objective, count })
    known.count += count
    known.iteration = Math.min(known.iteration, iteration)
  }

  /** Adds the warnings of a run whose iteration 0 is iteration `offset` here. */
  merge(warnings: Warning[], offset = 0): void {
    for (const { kind, iteration, objective, count } of warnings) this.add(kind, iteration + offset, objective, count)
  }

  list(): Warning[] {
    return this.folded
      .map((warning) => ({ ...warning, message: messageFor(warning, IMAGE_ADVICE, this.folded) }))
      .sort((a, b) => a.iteration - b.iteration)
  }
}
