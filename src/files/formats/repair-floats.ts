import { UNMEASURED } from '../../contract/capture'
import type { Raster } from '../../contract/raster'

/** One NaN would spread over the whole restoration, so each is marked, in place. Returns a note if any was. */
export function repairFloats({ data, alpha, channels }: Raster): string[] {
  if (!(data instanceof Float32Array)) return []
  let count = alpha ? replaceGaps(alpha as Float32Array, 0, 1, 1) : 0
  for (let channel = 0; channel < channels; channel++) count += replaceGaps(data, channel, channels, UNMEASURED)
  if (count === 0) return []
  return [`Values that are NaN or infinite (${count} in all) count as never measured.`]
}

function replaceGaps(samples: Float32Array, first: number, stride: number, value: number): number {
  let count = 0
  for (let i = first; i < samples.length; i += stride) {
    if (Number.isFinite(samples[i])) continue
    samples[i] = value
    count++
  }
  return count
}
