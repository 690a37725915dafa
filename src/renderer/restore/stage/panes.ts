import type { ImageRef } from '../../../contract/api/images'
import type { RestoreResult } from '../../../contract/api/restore'
import { METHOD_NAMES, type Method } from '../../../contract/methods'
import type { Rect } from '../../../contract/raster'
import type { Run, Scores } from '../../../contract/report'
import { STATUS_NAMES } from '../../chart/status'
import type { Layer } from '../../viewer/paint'

export interface MethodPane {
  method?: Method
  image: ImageRef
  label: string
  patch?: Layer
}

const scoreOf = ({ psnr }: Partial<Scores> = {}): string[] => (psnr === undefined ? [] : [`${psnr.toFixed(1)} dB`])

function troubleOf({ status }: Run): string[] {
  if (status === 'diverged') return ['diverged, best step shown']
  return status === 'stalled' || status === 'cancelled' ? [STATUS_NAMES[status].toLowerCase()] : []
}

/** The picture before, then one per method. A preview lies as a patch over the last whole result. */
export function panesOf(
  input: ImageRef,
  result?: RestoreResult,
  preview?: RestoreResult & { region: Rect },
): MethodPane[] {
  const latest = preview ?? result
  if (!latest) return [{ image: input, label: 'Original' }]
  const patch = (image?: ImageRef): Layer | undefined => preview && image && { ...preview.region, image }
  const before = result?.observed ?? input
  const { runs, observed } = latest.report

  const after = runs.map((run, index) => {
    const whole = result?.images[result.report.runs.findIndex(({ method }) => method === run.method)]
    const name = runs.length > 1 ? METHOD_NAMES[run.method] : 'After'
    const label = [name, ...(preview ? ['preview'] : [...scoreOf(run), ...troubleOf(run)])].join(' · ')
    return { method: run.method, image: whole ?? before, label, patch: patch(latest.images[index]) }
  })
  const label = ['Before', ...(preview ? [] : scoreOf(observed))].join(' · ')
  return [{ image: before, label, patch: patch(latest.observed) }, ...after]
}
