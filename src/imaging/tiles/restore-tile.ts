import type { Mask } from '../../contract/mask'
import type { Method } from '../../contract/methods'
import type { Depth, Raster } from '../../contract/raster'
import type { RunStatus, Trace, Warning } from '../../contract/report'
import { solve } from '../../solver/solve'
import { measuredPart } from '../camera/flaws/marks'
import { responseOf } from '../camera/response'
import { engineFor, type Address } from '../engine/engine'
import { anchoredPass, hasLearnedPass, learnedPass } from '../learned/pass'
import { Frame } from '../model/frame'
import { firstPass, type Pass } from '../model/first-pass'
import { buildModel } from '../model/objectives'
import { reachOf, type Plan } from '../model/plan'
import type { AlignedShot } from '../shots/warp'

/** Its share of the work, where the network's rounds follow. */
const FIRST_PASS = 0.1

export interface TileJob {
  plan: Plan
  method: Method
  observed: Raster
  /** Its pixels that are set aside. */
  aside?: Mask
  /** Where the subject is, if only that is to be restored. */
  outline?: Mask
  shots?: AlignedShot[]
  /** With it there is one pass, which holds it against the data. */
  proposal?: Raster
  /** Of the images that come back. */
  depth: Depth
  /** With these, a run that diverges also keeps the iterate that blew up. */
  snapshotsAt?: readonly number[]
}

export interface PassRecord {
  status: RunStatus
  trace: Trace
  warnings: Warning[]
}

export interface TileResult {
  image: Raster
  passes: PassRecord[]
  snapshots: { iteration: number; image: Raster }[]
}

export interface TileHooks {
  cancelled?: () => boolean
  /** Called on every iteration and round with the traces of the passes so far, and the share of the allowed work that is done. */
  onProgress?: (traces: Trace[], fraction: number) => void
}

/** Restores an image small enough to solve at once. */
export function restoreTile(job: TileJob, { cancelled = () => false, onProgress }: TileHooks = {}): TileResult {
  const { plan, method, observed } = job
  const { settings } = plan
  const engine = engineFor(settings.precision)
  return engine.scoped(() => {
    const frame = new Frame(engine, observed, reachOf(plan), settings.boundary, responseOf(plan.camera))
    const { grid } = frame
    const model = buildModel(
      frame,
      plan,
      {
        observed: measuredPart(observed, job.aside),
        shots: job.shots?.map(({ image, aside }) => measuredPart(image, aside)),
        outline: job.outline,
      },
      cancelled,
    )
    const picture = model.start
    if (job.proposal) model.colours.fromRgb(picture, frame.place(job.proposal))
    const imageOf = (address: Address): Raster =>
      engine.scoped(() => {
        const copy = grid.allocate()
        if (model.subject) model.subject.compose(copy, address, model.fit)
        else model.colours.toRgb(copy, address)
        return frame.extract(copy, observed, job.depth, model.subject?.untouched(job.aside) ?? job.aside)
      })

    const passes: PassRecord[] = []
    const traces: Trace[] = []
    const snapshots: TileResult['snapshots'] = []
    const passCount = hasLearnedPass(plan) && !job.proposal ? 2 : 1
    let earlier = 0

    const onRound = (share: number): void => onProgress?.(traces, FIRST_PASS + share * (1 - FIRST_PASS))
    const passAt = (index: number): Pass => {
      if (job.proposal) return anchoredPass(frame, plan, model, picture)
      if (index === 0) return firstPass(grid, plan, model, picture, cancelled)
      return learnedPass(frame, plan, model, picture, { cancelled, onRound })
    }
    const runPass = (index: number): PassRecord => {
      const { problem, headStart, ...limits } = passAt(index)
      let latest = problem.pointFrom(picture)
      const { point, status, trace, warnings } = solve(problem, latest, {
        ...limits,
        method,
        ell: settings.ellRatio * problem.lipschitz,
        backtracking: settings.backtracking,
        dualTolerance: settings.dualTolerance,
        restart: settings.acceleration === 'on',
        cancelled,
        onIterate(iterate, soFar) {
          latest = iterate
          const k = soFar.objectives.length - 1
          if ((index === 0 || k > 0) && job.snapshotsAt?.includes(earlier + k)) {
            snapshots.push({ iteration: earlier + k, image: imageOf(problem.prior.pictureOf(iterate)) })
          }
          traces[index] = { ...soFar, headStart }
          onProgress?.(traces, index > 0 ? 1 : ((passCount > 1 ? FIRST_PASS : 1) * k) / Math.max(1, limits.iterations))
        },
      })
      engine.copy(picture, problem.prior.pictureOf(point), grid.length)
      earlier += trace.objectives.length - 1
      if (status === 'diverged' && job.snapshotsAt && !job.snapshotsAt.includes(earlier)) {
        snapshots.push({ iteration: earlier, image: imageOf(problem.prior.pictureOf(latest)) })
      }
      return { status, trace: { ...trace, ...(headStart && { headStart }) }, warnings }
    }

    for (let index = 0; index < passCount; index++) {
      const pass = engine.scoped(() => runPass(index))
      passes.push(pass)
      if (pass.status === 'diverged' || pass.status === 'cancelled') break
    }
    return { image: imageOf(picture), passes, snapshots }
  })
}
