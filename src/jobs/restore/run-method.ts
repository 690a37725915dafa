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
import { maskWithin, pasteChanges } from '../../imaging/tiles/outline'
import type { Layout } from '../../imaging/tiles/layout'
import type { TaskRunner } from '../pool'
import type { Prepared } from './prepare'
import type { RestoreControls, Snapshot } from './types'
import { RunRecord } from './run-record'
import type restoreTileTask from '../tasks/restore-tile'
import type { TimedTile } from '../tasks/restore-tile'

const EVENT_MILLISECONDS = 120

export interface MethodJob extends Pick<Prepared, 'observed' | 'shots' | 'aside'> {
  /** One that covers the region, or one for each subject in it. */
  layouts: Layout[]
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

/** Runs one method on the whole region, or on each of its subjects in turn. */
export async function runMethod(
  pool: TaskRunner,
  job: MethodJob,
  method: Method,
  { signal, onEvent }: RestoreControls,
): Promise<MethodResult> {
  const { observed, region, depth, layouts } = job
  const record = new RunRecord(method)
  const count = layouts.reduce((sum, { tiles }) => sum + tiles.length, 0)
  const alone = count === 1
  let snapshots: Snapshot[] = []
  let [done, announced] = [0, -Infinity]

  const solveTile = async ({ plan, extension, outline }: Layout, { solved }: Tile): Promise<TimedTile | undefined> => {
    if (signal?.aborted) return undefined
    const input = {
      plan: planWithin(plan, solved),
      method,
      depth,
      observed: cutTile(observed, solved, extension),
      aside: job.aside && cutMask(job.aside, solved, extension),
      outline: outline && maskWithin(outline, solved),
      shots: job.shots.map((shot) => ({
        image: cutTile(shot.image, solved, extension),
        aside: cutMask(shot.aside, solved, extension),
      })),
      snapshotsAt: alone && !outline ? job.snapshotsAt : undefined,
    }
    try {
      return await pool.run<typeof restoreTileTask>('restore-tile', input, {
        signal,
        transfer: [input.observed.data.buffer],
        onProgress: alone && onEvent ? (progress) => onEvent({ type: 'progress', method, ...progress }) : undefined,
      })
    } catch (error) {
      if (error instanceof Cancelled) return undefined
      throw error
    }
  }

  /** Keeps a few tiles ahead of the pool, so that memory stays bounded, and joins them in order. */
  const solveLayout = async (layout: Layout): Promise<Raster | undefined> => {
    const { tiles } = layout
    // A picture that is left alone is only measured, and needs no room for a result.
    const image = layout.plan.settings.iterations > 0 ? blankLike(observed, layout.region, depth) : undefined
    // Where threads outnumber the tiles that fit in memory, none may wait in the pool's queue for an idle thread to take.
    const ahead = layout.atOnce < pool.threads ? layout.atOnce : 3 * pool.threads
    const pending: Promise<TimedTile | undefined>[] = []
    for (const [index, tile] of tiles.entries()) {
      for (const next of tiles.slice(index + pending.length, index + ahead)) {
        pending.push(solveTile(layout, next))
        // A failure is thrown when its turn comes, or not at all if an earlier one is.
        pending[pending.length - 1].catch(() => undefined)
      }
      const result = await pending.shift()
      if (image && result) pasteTile(image, layout.region, tile, result.image)
      else if (image) await pasteUnsolved(image, layout.region, tile.kept, observed)
      record.add(result)
      snapshots = result?.snapshots ?? []
      if ((++done === count || performance.now() - announced > EVENT_MILLISECONDS) && onEvent) {
        onEvent({ type: 'progress', method, fraction: done / count, trace: record.trace() })
        announced = performance.now()
      }
    }
    return image
  }

  let image: Raster | undefined
  for (const layout of layouts) {
    const piece = await solveLayout(layout)
    if (!piece || !layout.outline) {
      image = piece
      continue
    }
    image ??= withDepth(cropRaster(observed, region), depth)
    const original = withDepth(cropRaster(observed, layout.region), depth)
    pasteChanges(image, layout.region.x - region.x, layout.region.y - region.y, piece, original)
  }
  return { image, snapshots, run: record.run() }
}

/** Room for a region's result, with its transparency. */
function blankLike({ channels, alpha, ...size }: Raster, region: Rect, depth: Depth): Raster {
  const { width, height } = region
  const opacity = alpha && convertSamples(cropRaster({ ...size, channels: 1, data: alpha }, region).data, depth)
  return { width, height, channels, data: allocateSamples(depth, width * height * channels), alpha: opacity }
}

/** Where a cancelled run did not get to, it shows what was observed. Yields, since many such tiles come at once. */
async function pasteUnsolved(image: Raster, region: Rect, rect: Rect, observed: Raster): Promise<void> {
  const piece = withDepth(cropRaster(observed, rect), depthOf(image.data))
  pasteTile(image, region, { solved: rect, kept: rect, fade: { width: 0, height: 0 } }, piece)
  await setImmediate()
}
