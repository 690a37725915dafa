import type { Raster } from '../../contract/raster'
import { FileFault } from '../faults'

/** One NaN would spread over the whole restoration, so each is replaced, in place. Returns a note if any was. */
export function repairFloats({ data, alpha, channels }: Raster): string[] {
  if (!(data instanceof Float32Array)) return []
  let count = alpha ? fillGaps(alpha as Float32Array, 0, 1) : 0
  for (let channel = 0; channel < channels; channel++) count += fillGaps(data, channel, channels)
  if (count === 0) return []
  return [`Values that are NaN or infinite (${count} in all) were replaced by the last finite value before them.`]
}

function fillGaps(samples: Float32Array, first: number, stride: number): number {
  let sound = first
  while (sound < samples.length && !Number.isFinite(samples[sound])) sound += stride
  if (sound >= samples.length) throw new FileFault('every value of a channel is NaN or infinite')
  let count = 0
  for (let i = first; i < samples.length; i += stride) {
    if (Number.isFinite(samples[i])) sound = i
    else {
      samples[i] = samples[sound]
      count++
    }
  }
  return count
}
