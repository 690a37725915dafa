import { UsageError } from '../../contract/errors'
import { cellSettings, type MapCell, type MapOptions } from '../../contract/lab/options'
import { outcomeOf } from '../../contract/lab/outcome'
import type { MapReport, MapRun } from '../../contract/lab/reports'
import { METHODS } from '../../contract/methods'
import type { Report } from '../../contract/report'
import type { Settings } from '../../contract/settings'
import type { Pool } from '../pool'
import { restoreImage } from '../restore/restore'
import { specimenOf, type Subject } from './subject'
import { sweep, type SweepControls } from './sweep'

interface CellReport extends Report {
  runs: MapRun[]
}

/** Refuses a sweep whose rows would all be the same. */
function checkSweep({ sweep }: MapOptions, { prior, second }: Settings): void {
  if (sweep === 'inner-iterations' && (prior === 'haar' || second === 'shifted-l1')) {
    throw new UsageError(
      'sweep: the Haar prox is exact and has no inner iterations; sweep the dual tolerance, or use tv',
    )
  }
  if (sweep === 'dual-tolerance' && second === 'none') {
    throw new UsageError('sweep: one objective has no dual to round; choose a second objective')
  }
}

/** The four methods in every cell of ℓ/L against inexactness. A cell is the comparison with `cellSettings`. */
export async function runStabilityMap(
  pool: Pool,
  subject: Subject,
  map: MapOptions,
  controls: SweepControls<CellReport> = {},
): Promise<MapReport> {
  const { signal } = controls
  checkSweep(map, subject.settings)
  const { image, name, settings, annotate } = await specimenOf(pool, subject, map.size, { signal })

  const solveCell = async (cell: MapCell): Promise<CellReport> => {
    const request = { image, name, settings: cellSettings(settings, map.sweep, cell), compare: METHODS }
    const { report } = await restoreImage(pool, request, { signal })
    return { ...report, runs: report.runs.map((run) => ({ ...cell, outcome: outcomeOf(run), ...run })) }
  }
  const cells = map.rows.flatMap((row) => map.ellRatios.map((ellRatio) => ({ ellRatio, row })))
  const reports = await sweep(pool, cells, solveCell, controls)
  return { ...annotate(reports[0]), experiment: 'stability-map', map, runs: reports.flatMap(({ runs }) => runs) }
}
