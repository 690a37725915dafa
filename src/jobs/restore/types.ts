import type { Capture } from '../../contract/capture'
import type { RestoreEvent } from '../../contract/events'
import type { Method } from '../../contract/methods'
import type { Raster, Rect } from '../../contract/raster'
import type { Report } from '../../contract/report'
import type { Settings } from '../../contract/settings'

export interface RestoreRequest {
  image: Raster
  /** What the image's file says of its light. */
  capture?: Capture
  /** What messages call the image. */
  name: string
  /** Kernel files and the second exposure are read from the paths in here. */
  settings: Settings
  /** Methods to run side by side, as the paper states them. Left out, `settings.method` runs alone. */
  compare?: readonly Method[]
  /** A sharp image to score against. */
  reference?: Raster
  /** Restore only this part, with the values that the whole image resolves to: a preview. */
  region?: Rect
  /** Also keep each method's image at these iterations. Only for an image that is solved in one tile. */
  snapshotsAt?: readonly number[]
}

export interface RestoreControls {
  /** Once the solver has started, aborting gives the images so far and the status `cancelled`; before, `Cancelled`. */
  signal?: AbortSignal
  onEvent?: (event: RestoreEvent) => void
}

export interface Restoration {
  /** The input, or its degraded form under `simulate`; cropped to the region, if there is one. */
  observed: Raster
  /** One per run of the report, at the input's depth. */
  images: Raster[]
  /** Per run, the images asked for by `snapshotsAt` that the run reached. */
  snapshots: Snapshot[][]
  report: Report
}

export interface Snapshot {
  iteration: number
  image: Raster
}
