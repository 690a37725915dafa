import { setImmediate } from 'node:timers/promises'
import { Cancelled } from '../../contract/errors'
import type { Method } from '../../contract/methods'
import {
  allocateSamples,
  convertSamples,
  cropRaster,
  depthOf,
  withDepth,
  type Depth,
  type Raster,
  type Rect,
} from '../../contract/raster'
import type { Run } from '../../contract/report'
import { cutMask, cutTile, pasteTile, type Tile } from '../../imaging/tiles/tiling'
import { planWithin } from '../../imaging/model/plan'
import type { Layout } from '../../imaging/tiles/layout'
import type { TaskRunner } from '../pool'
import type { Prepared } from './prepare'
import type { RestoreControls, Snapshot } from './types'
import { RunRecord } from './run-record'
import type restoreTileTask from '../tasks/restore-tile'
import type { TimedTile } from '../tasks/restore-tile'

const EVENT_MILLISECONDS = 120

export interface MethodJob extends Pick<Prepared, 'observed' | 'secondExposure' | 'aside'> {
  layout: Layout
  region: Rect
  depth: Depth
  snapshotsAt?: readonly number[]
}

export interface MethodResult {
  /** Left out if there were no iterations to run. */
  image?: Raster
  snapshots: Snapshot[]
  run: Run
}

/** Runs one method on every tile, a few tiles ahead of the pool so that memory stays bounded, and joins them in order. */
export async function runMethod(
  pool: TaskRunner,
  job: MethodJob,
  method: Method,
  { signal, onEvent }: RestoreControls,
): Promise<MethodResult> {
  const { observed, secondExposure, region, depth } = job
  const { tiles, plan, extension } = job.layout
  const alone = tiles.length === 1

  const solveTile = async ({ solved }: Tile): Promise<TimedTile | undefined> => {
    if (signal?.aborted) return undefined
    const piece = cutTile(observed, solved, extension)
    const second = secondExposure && cutTile(secondExposure, solved, extension)
    const input = {
      plan: planWithin(plan, solved),
      aside: job.aside && cutMask(job.aside, solved, extension),
      method,
      depth,
      observed: piece,
      secondExposure: second,
      snapshotsAt: alone ? job.snapshotsAt : undefined,
    }
    try {
      return await pool.run<typeof restoreTileTask>('restore-tile', input, {
        signal,
        transfer: [piece.data.buffer],
        onProgress: alone && onEvent ? (progress) => onEvent({ type: 'progress', method, ...progress }) : undefined,
      })
    } catch (error) {
      if (error instanceof Cancelled) return undefined
      throw error
    }
  }

  const { width, height } = region
  const { channels } = observed
  // A picture that is left alone is only measured, and needs no room for a result.
  const isSolved = plan.settings.iterations > 0
  const alpha =
    observed.alpha &&
    convertSamples(cropRaster({ ...observed, channels: 1, data: observed.alpha, alpha: undefined }, region).data, depth)
  const image = isSolved
    ? { width, height, channels, data: allocateSamples(depth, width * height * channels), alpha }
    : undefined
  const record = new RunRecord(method)
  let snapshots: Snapshot[] = []
  let announced = -Infinity

  const pending: Promise<TimedTile | undefined>[] = []
  for (const [index, tile] of tiles.entries()) {
    for (const next of tiles.slice(index + pending.length, index + 3 * pool.threads)) {
      pending.push(solveTile(next))
      // A failure is thrown when its turn comes, or not at all if an earlier one is.
      pending[pending.length - 1].catch(() => undefined)
    }
    const result = await pending.shift()
    if (image && result) pasteTile(image, region, tile, result.image)
    else if (image) await pasteUnsolved(image, region, tile.kept, observed)
    record.add(result)
    snapshots = result?.snapshots ?? []
    if (onEvent && (index === tiles.length - 1 || performance.now() - announced > EVENT_MILLISECONDS)) {
      onEvent({ type: 'progress', method, fraction: (index + 1) / tiles.length, trace: record.trace() })
      announced = performance.now()
    }
  }
  return { image, snapshots, run: record.run() }
}

/** Where a cancelled run did not get to, it shows what was observed. Yields, since many such tiles come at once. */
async function pasteUnsolved(image: Raster, region: Rect, rect: Rect, observed: Raster): Promise<void> {
  const piece = withDepth(cropRaster(observed, rect), depthOf(image.data))
  pasteTile(image, region, { solved: rect, kept: rect, fade: { width: 0, height: 0 } }, piece)
  await setImmediate()
}
