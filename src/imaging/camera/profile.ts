import type { Capture } from '../../contract/capture'
import { gammaCurve, SRGB, STRAIGHT, toLight, type Curve } from './curve'

const TAG_TABLE = 128
/** A profile's curve is followed at these values. */
const PROBES = [0.1, 0.2, 0.35, 0.5, 0.7, 0.9]
/** How many numbers each type of parametric curve has. */
const PARAMETER_COUNTS = [1, 3, 4, 5, 7]

/** The curve from a file's values to light. Where it says nothing that can be read, that is sRGB. */
export function statedCurve({ icc, gamma, linear }: Capture = {}): Curve {
  if (linear) return STRAIGHT
  const lights = icc && probeProfile(icc)
  if (lights?.every((light) => light > 0 && light < 1)) return nearestCurve(lights)
  return gamma ? gammaCurve(Math.min(gamma, 4)) : SRGB
}

function nearestCurve(lights: number[]): Curve {
  const misfit = (curve: Curve): number =>
    PROBES.reduce((sum, value, i) => sum + Math.log(toLight(curve, value) / lights[i]) ** 2, 0)
  const powers = Array.from({ length: 61 }, (_, i) => (20 + i) / 20)
  const offsets = [SRGB.offset, 0.099, 0.16]
  const curves = powers.flatMap((power) => [gammaCurve(power), ...offsets.map((offset) => ({ power, offset }))])
  return curves.reduce((best, curve) => (misfit(curve) < misfit(best) ? curve : best))
}

/** The light at each probe, by the profile's green or grey curve. */
function probeProfile(icc: Uint8Array): number[] | undefined {
  const view = new DataView(icc.buffer, icc.byteOffset, icc.byteLength)
  const nameAt = (at: number): string => String.fromCharCode(...icc.subarray(at, at + 4))
  try {
    for (let entry = TAG_TABLE + 4, left = view.getUint32(TAG_TABLE); left > 0; entry += 12, left--) {
      const at = view.getUint32(entry + 4)
      if (nameAt(entry) !== 'gTRC' && nameAt(entry) !== 'kTRC') continue
      return PROBES.map((value) => (nameAt(at) === 'para' ? parametric : tabulated)(view, at, value))
    }
  } catch (error) {
    // A profile that is cut short says nothing.
    if (!(error instanceof RangeError)) throw error
  }
  return undefined
}

function tabulated(view: DataView, at: number, value: number): number {
  const count = view.getUint32(at + 8)
  const entry = (index: number): number => view.getUint16(at + 12 + 2 * index)
  if (count < 2) return count === 0 ? value : value ** (entry(0) / 256)
  const place = value * (count - 1)
  const index = Math.floor(place)
  return (entry(index) + (place - index) * (entry(index + 1) - entry(index))) / 65_535
}

function parametric(view: DataView, at: number, value: number): number {
  const type = view.getUint16(at + 8)
  const numbers = Array.from({ length: PARAMETER_COUNTS[type] }, (_, i) => view.getInt32(at + 12 + 4 * i) / 65_536)
  const [g, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = numbers
  if (type < 3) return Math.max(0, a * value + b) ** g + c
  return value >= d ? (a * value + b) ** g + e : c * value + f
}
