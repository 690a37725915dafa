import type { Comparison } from '../../contract/lab/experiments'
import type { ComparisonOptions } from '../../contract/lab/options'
import type { ComparisonReport } from '../../contract/lab/reports'
import { METHODS } from '../../contract/methods'
import type { Pool } from '../pool'
import { restoreImage } from '../restore/restore'
import type { Restoration, RestoreControls } from '../restore/types'
import { findingsOf } from './findings'
import { specimenOf, type Subject } from './subject'

/** For the snapshots of all methods together. */
const SNAPSHOT_BYTES = 96 * 2 ** 20
const MOST_SNAPSHOTS = 200

export interface ComparisonRequest extends Subject, ComparisonOptions {
  experiment: Comparison
  /** Keep each method's image along the way. */
  snapshots?: boolean
}

export interface ComparisonResult extends Restoration {
  report: ComparisonReport
}

/** Evenly spaced from 0 to `last`, and every iteration if memory allows. */
export function snapshotIterations(last: number, imageBytes: number): number[] {
  const affordable = Math.floor(SNAPSHOT_BYTES / (METHODS.length * imageBytes)) - 1
  const stride = Math.ceil(last / Math.max(1, Math.min(MOST_SNAPSHOTS, affordable)))
  return Array.from({ length: Math.ceil(last / stride) + 1 }, (_, index) => Math.min(last, index * stride))
}

/** The four methods on one image. Aborting gives the runs so far, as `restoreImage` does. */
export async function runComparison(
  pool: Pool,
  request: ComparisonRequest,
  controls: RestoreControls = {},
): Promise<ComparisonResult> {
  const { experiment } = request
  const { image, name, settings, annotate } = await specimenOf(pool, request, request.size, controls)
  const imageBytes = image.data.byteLength + (image.alpha?.byteLength ?? 0)
  const snapshotsAt = request.snapshots ? snapshotIterations(settings.iterations, imageBytes) : undefined
  const restoration = await restoreImage(pool, { image, name, settings, compare: METHODS, snapshotsAt }, controls)
  const report = annotate(restoration.report)
  return { ...restoration, report: { ...report, experiment, findings: findingsOf(experiment, report) } }
}
