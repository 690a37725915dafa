import type { RunStatus } from '../../contract/report'

export const STATUS_NAMES: Record<RunStatus, string> = {
  converged: 'Converged',
  'max-iterations': 'Finished',
  diverged: 'Diverged',
  stalled: 'Stalled',
  cancelled: 'Cancelled',
}
