import type { ImageRef } from '../../../contract/api/images'
import type { RestoreResult } from '../../../contract/api/restore'
import type { Rect } from '../../../contract/raster'
import type { Run, Scores } from '../../../contract/report'
import { STATUS_NAMES } from '../../chart/status'
import type { Pane } from '../../viewer/ImageViewer.vue'
import type { Layer } from '../../viewer/paint'

const scoreOf = ({ psnr }: Partial<Scores> = {}): string[] => (psnr === undefined ? [] : [`${psnr.toFixed(1)} dB`])

function troubleOf({ status }: Run): string[] {
  if (status === 'diverged') return ['diverged, best step shown']
  return status === 'stalled' || status === 'cancelled' ? [STATUS_NAMES[status].toLowerCase()] : []
}

/** The picture before and after. A preview lies as a patch over the last whole result. */
export function panesOf(input: ImageRef, result?: RestoreResult, preview?: RestoreResult & { region: Rect }): Pane[] {
  const latest = preview ?? result
  if (!latest) return [{ image: input, label: 'Original' }]
  const patch = (image?: ImageRef): Layer | undefined => preview && image && { ...preview.region, image }
  const before = result?.observed ?? input
  const { runs, observed } = latest.report
  const remarks = preview ? ['preview'] : [...scoreOf(runs[0]), ...troubleOf(runs[0])]
  return [
    {
      image: before,
      label: ['Before', ...(preview ? [] : scoreOf(observed))].join(' · '),
      patch: patch(latest.observed),
    },
    { image: result?.images[0] ?? before, label: ['After', ...remarks].join(' · '), patch: patch(latest.images[0]) },
  ]
}
