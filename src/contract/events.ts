import type { Method } from './methods'
import type { Trace } from './report'
import type { ResolvedSettings } from './settings'

/** What a restoration reports while it runs. */
export type RestoreEvent =
  /** The blur is being estimated; `fraction` runs from 0 to 1. */
  | { type: 'estimating'; fraction: number }
  | { type: 'resolved'; settings: ResolvedSettings }
  /** At most a few per second and method. `trace` is the whole trace so far and replaces the last one. */
  | { type: 'progress'; method: Method; fraction: number; trace: Trace }
