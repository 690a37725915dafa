import type { Mask } from '../../contract/mask'
import { allocateSamples, depthOf, fullScale, type Raster, type Size } from '../../contract/raster'
import type { Plane } from '../blind/plane'
import { MISSING } from '../camera/flaws/marks'
import type { Homography } from './homography'

/** A further shot in the first one's frame. What it does not show is set aside. */
export interface AlignedShot {
  image: Raster
  aside: Mask
}

/** The four pixels around a place, along one axis, and their weights in Keys's cubic. Past its ends, the axis repeats them. */
class Taps {
  readonly at = new Int32Array(4)
  readonly weights = new Float64Array(4)

  constructor(
    private readonly length: number,
    private readonly step: number,
  ) {}

  /** False if the place lies outside. */
  moveTo(place: number): boolean {
    const { at, weights, length, step } = this
    const first = Math.floor(place - 0.5)
    const t = place - 0.5 - first
    const s = 1 - t
    weights[0] = -0.75 * t * s * s
    weights[1] = (1.25 * t - 2.25) * t * t + 1
    weights[2] = (1.25 * s - 2.25) * s * s + 1
    weights[3] = -0.75 * s * t * t
    for (let i = 0, pixel = first - 1; i < 4; i++, pixel++)
      at[i] = step * (pixel < 0 ? 0 : pixel < length ? pixel : length - 1)
    return place > 0.25 && place < length - 0.25
  }

  sum(samples: ArrayLike<number>, start: number): number {
    const { at, weights } = this
    const ends = weights[0] * samples[start + at[0]] + weights[3] * samples[start + at[3]]
    return ends + weights[1] * samples[start + at[1]] + weights[2] * samples[start + at[2]]
  }
}

/** Reads an image at the places that a map gives. */
class Sampler {
  readonly across: Taps
  readonly down: Taps

  constructor(
    { width, height }: Size,
    channels: number,
    private readonly map: Homography,
  ) {
    this.across = new Taps(width, channels)
    this.down = new Taps(height, width * channels)
  }

  /** Goes to where a pixel of the first shot lies. False if that is outside. */
  moveTo(column: number, row: number): boolean {
    const { map } = this
    const x = column + 0.5
    const y = row + 0.5
    const scale = 1 / (map[6] * x + map[7] * y + map[8])
    const isAcross = this.across.moveTo(scale * (map[0] * x + map[1] * y + map[2]))
    return this.down.moveTo(scale * (map[3] * x + map[4] * y + map[5])) && isAcross
  }

  read(samples: ArrayLike<number>, channel: number): number {
    const { across, down } = this
    let sum = 0
    for (let i = 0; i < 4; i++) sum += down.weights[i] * across.sum(samples, down.at[i] + channel)
    return sum
  }
}

/** NaN where the plane has nothing to show. */
export function warpedPlane(plane: Plane, map: Homography, { width, height }: Size): Plane {
  const sampler = new Sampler(plane, 1, map)
  const values = new Float32Array(width * height)
  for (let y = 0, i = 0; y < height; y++)
    for (let x = 0; x < width; x++, i++) values[i] = sampler.moveTo(x, y) ? sampler.read(plane.values, 0) : NaN
  return { width, height, values }
}

/** A shot in the frame and the colours of the first. A colour one is averaged for a grey first. */
export function alignedShot(shot: Raster, map: Homography, first: Size & Pick<Raster, 'channels'>): AlignedShot {
  const { width, height, channels } = first
  const depth = depthOf(shot.data)
  const data = allocateSamples(depth, width * height * channels)
  const marks = allocateSamples(8, width * height) as Uint8Array
  const [least, most, rounding] = depth === 32 ? [-Infinity, Infinity, 0] : [0, fullScale(data), 0.5]
  const sampler = new Sampler(shot, shot.channels, map)
  const { alpha } = shot
  const isHidden = (across: number, down: number): boolean =>
    alpha![(sampler.across.at[across] + sampler.down.at[down]) / shot.channels] === 0
  const mixed = shot.channels / channels
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      if (!sampler.moveTo(x, y) || (alpha && (isHidden(1, 1) || isHidden(1, 2) || isHidden(2, 1) || isHidden(2, 2))))
        marks[pixel] = MISSING
      for (let c = 0; c < channels; c++) {
        let value = 0
        for (let from = c; from < c + mixed; from++) value += sampler.read(shot.data, from) / mixed
        data[pixel * channels + c] = (value < least ? least : value > most ? most : value) + rounding
      }
    }
  }
  return { image: { width, height, channels, data }, aside: { width, height, data: marks } }
}
