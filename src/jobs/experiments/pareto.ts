import { UsageError } from '../../contract/errors'
import type { ParetoOptions } from '../../contract/lab/options'
import type { ParetoReport, ParetoRun } from '../../contract/lab/reports'
import type { Raster } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import type { Pool } from '../pool'
import { restoreImage } from '../restore/restore'
import type { Restoration } from '../restore/types'
import { specimenOf, type Subject } from './subject'
import { sweep, type SweepControls } from './sweep'

/** Only under these does a run start from the minimiser of a weighted sum. */
const WEIGHTED_START = { acceleration: 'on', prior: 'tv', boundary: 'unknown' } satisfies Partial<Settings>

interface WeightedRestoration extends Restoration {
  run: ParetoRun
}

export interface ParetoResult {
  observed: Raster
  /** One per run of the report. */
  images: Raster[]
  report: ParetoReport
}

/** F₁'s shares, evenly spaced between 0 and 1. The ends are left out: they would pay one objective no heed. */
export function balancesOf(points: number): number[] {
  return Array.from({ length: points }, (_, index) => (index + 1) / (points + 1))
}

/** Each point starts near the minimiser of balance·F₁ + (1 − balance)·F₂, and the method takes it on to the front. */
export async function runParetoFront(
  pool: Pool,
  subject: Subject,
  { size, points }: ParetoOptions,
  controls: SweepControls<WeightedRestoration> = {},
): Promise<ParetoResult> {
  const { signal } = controls
  const { second } = subject.settings
  if (second !== 'kernel' && second !== 'prior') {
    throw new UsageError(`second: a Pareto front needs kernel or prior as its second objective, not ${second}`)
  }
  const { image, name, settings, annotate } = await specimenOf(pool, subject, size, { signal })

  const solvePoint = async (balance: number): Promise<WeightedRestoration> => {
    const request = { image, name, settings: { ...settings, ...WEIGHTED_START, balance } }
    const restoration = await restoreImage(pool, request, { signal })
    return { ...restoration, run: { balance, ...restoration.report.runs[0] } }
  }
  const restorations = await sweep(pool, balancesOf(points), solvePoint, controls)
  const [{ observed, report }] = restorations
  return {
    observed,
    images: restorations.map(({ images }) => images[0]),
    report: { ...annotate(report), experiment: 'pareto', runs: restorations.map(({ run }) => run) },
  }
}
