import type { Capture } from '../../contract/capture'
import { depthOf, fullScale, type Raster } from '../../contract/raster'
import { clippedCountsNote } from '../../files/notes'

/**
 * A star that is made sharper grows taller, and integers lose what passes their top. That matters in a measurement:
 * linear or 16-bit samples with no colour profile. In a photograph it is only a white highlight.
 */
export function overflowNotes(observed: Raster, { data }: Raster, { linear, icc }: Capture = {}): string[] {
  const [depth, top] = [depthOf(data), fullScale(data)]
  if (depth === 32 || icc || !(linear ?? depth === 16)) return []
  for (let i = data.indexOf(top); i >= 0; i = data.indexOf(top, i + 1)) {
    if (observed.data[i] < top) return [clippedCountsNote(top)]
  }
  return []
}
