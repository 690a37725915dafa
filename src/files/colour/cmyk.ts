import { allocateSamples, depthOf, fullScale, type Samples, type Size } from '../../contract/raster'
import { pick } from '../formats/pixel-values'
import { profileSpace } from './profile'

/** Interleaved sRGB from the first four of every `stride` samples, in which 0 is no ink. Adds a note on how. */
export async function inksToRgb(
  { width, height }: Size,
  samples: Samples,
  stride: number,
  icc: Uint8Array | undefined,
  notes: string[],
): Promise<Samples> {
  const [full, floats] = [fullScale(samples), samples instanceof Float32Array]
  if (icc && profileSpace(icc) === 'CMYK' && !floats) {
    const rgb = await (await import('./lcms')).toSrgb(stride === 4 ? samples : pick(samples, stride, 0, 4), 4, icc)
    if (rgb) {
      notes.push('The CMYK picture was converted to sRGB through its profile.')
      return rgb
    }
  }
  if (icc) notes.push('The CMYK colour profile cannot be used and was left out.')
  notes.push('The CMYK picture was converted to RGB without a profile, so its colours are approximate.')
  const rgb = allocateSamples(depthOf(samples), 3 * width * height)
  for (let at = 0, to = 0; to < rgb.length; at += stride) {
    const paper = 1 - samples[at + 3] / full
    for (let i = at; i < at + 3; i++) rgb[to++] = (full - samples[i]) * paper + (floats ? 0 : 0.5)
  }
  return rgb
}
