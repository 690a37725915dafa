import { slopeAt, toLight, type Curve } from '../camera/curve'
import type { Layer } from './layer'
import { boxMean, fillHoles, type Plane } from './plane'

/** What a pixel says of the blurred picture: its value, a value that it is at least, or nothing. */
export const MEASURED = 0
export const CLIPPED = 1
export const UNKNOWN = 2

/** What the search looks at: brightness at a standard contrast, so that its constants suit every exposure. */
export interface Scene {
  brightness: Plane
  states: Uint8Array
  /** Standard deviation, in the units of `brightness`. */
  noise: number
}

/** Of a whole picture, for its encoded values and for its light: what gives the standard contrast, and the noise. */
export interface Exposure {
  gains: [number, number]
  noises: [number, number]
  /** The encoded value from which a pixel is far brighter than the scene: a lamp. */
  glare: number
  /** If the picture is dark marks on a bright ground: the ground's encoded value. */
  paper?: number
}

/** What a picture's values are taken to mean. */
export interface Reading {
  /** The curve that the blur happened under: from 0 for the encoded values to 1 for linear light. */
  light: number
  /** It is ink on paper, whose white is no highlight. */
  isPrint?: boolean
  /** Lamps are left out, so that the dim scene around them is seen. */
  withoutLamps?: boolean
}

export const readingOf = ({ light, isPrint, withoutLamps }: Reading): Reading => ({ light, isPrint, withoutLamps })

const EDGE_HEIGHT = 0.17
const CLIPPED_SHARE = 0.3
const LAMP_REACH = 2
/** In standard deviations of the noise. */
const LEAST_FEATURE = 8
/** The share of a page that is darker than its paper is taken to be. */
const PAPER_RANK = 0.9
/** So much of a picture is lamps at the most, or darker than its shadows. */
const EXTREME = 0.02

/** The typical height of the picture's edges: the RMS of brightness about its local mean, weighted to where it varies. */
function edgeHeight({ values, ...size }: Plane, top: number): number {
  const plane = { ...size, values: values.map((value) => Math.min(top, value)) }
  const reach = Math.max(2, Math.round(Math.min(plane.width, plane.height) / 16))
  const mean = boxMean(fillHoles(plane), reach).values
  let [sizes, cubes] = [0, 0]
  for (let i = 0; i < mean.length; i++) {
    const size = Math.abs(plane.values[i] - mean[i]) || 0
    sizes += size
    cubes += size * size * size
  }
  return sizes > 0 ? Math.sqrt(cubes / sizes) : 0
}

/** `noise` is that of the encoded values at full size. */
export function exposureOf(layer: Layer, noise: number, curve: Curve): Exposure {
  const { width, height } = layer
  const sorted = layer.encoded.filter((value) => !Number.isNaN(value)).sort()
  const ranked = (share: number): number => sorted[Math.floor(share * sorted.length)] ?? 0
  const [dark, middle, bright] = [EXTREME, 0.5, 1 - EXTREME].map(ranked)
  const noises: [number, number] = [noise, noise * slopeAt(curve, middle)]
  const glare = bright + (bright - dark) / 2
  const tops = [glare, toLight(curve, glare)]
  const [encoded, light] = [layer.encoded, layer.light].map(
    (values, i) => EDGE_HEIGHT / Math.max(edgeHeight({ width, height, values }, tops[i]), noises[i]),
  )
  return {
    gains: [encoded, light],
    noises,
    glare,
    paper: bright - middle < middle - dark ? ranked(PAPER_RANK) : undefined,
  }
}

interface Mix {
  ofEncoded: number
  ofLight: number
  /** The share of a pixel that may be clipped while it counts as measured. */
  mostClipped: number
}

function mixRow(
  values: Float32Array,
  states: Uint8Array,
  layer: Layer,
  start: number,
  { ofEncoded, ofLight, mostClipped }: Mix,
  near?: Float32Array,
): void {
  const { width, encoded, light, clipped } = layer
  for (let i = start; i < start + width; i++) {
    const value = near !== undefined && near[i] !== 0 ? NaN : ofEncoded * encoded[i] + ofLight * light[i]
    values[i] = value
    states[i] = Number.isNaN(value) ? UNKNOWN : clipped[i] > mostClipped ? CLIPPED : MEASURED
  }
}

export function sceneOf(
  layer: Layer,
  exposure: Exposure,
  scale: number,
  { light, isPrint, withoutLamps }: Reading,
): Scene {
  const { gains, noises, glare } = exposure
  const { width, height, encoded, clipped } = layer
  const [ofEncoded, ofLight] = [gains[0] * (1 - light), gains[1] * light]
  const values = new Float32Array(width * height)
  const states = new Uint8Array(values.length)
  const lamps = withoutLamps
    ? encoded.map((value, i) => (value > glare || clipped[i] > CLIPPED_SHARE ? 1 : 0))
    : undefined
  const near = lamps && boxMean({ width, height, values: lamps }, LAMP_REACH).values
  const mix = { ofEncoded, ofLight, mostClipped: isPrint ? Infinity : CLIPPED_SHARE }
  for (let y = 0; y < height; y++) mixRow(values, states, layer, y * width, mix, near)
  const brightness = { width, height, values }
  const noise = scale * (ofEncoded * noises[0] + ofLight * noises[1])
  return { brightness: states.includes(UNKNOWN) ? fillHoles(brightness) : brightness, states, noise }
}

/** Whether nothing stands out from the noise. Second differences see neither a flat field nor a ramp. */
export function isFeatureless({ brightness, states, noise }: Scene): boolean {
  const { width, height, values } = brightness
  const lag = Math.max(2, Math.round(Math.min(width, height) / 32))
  const limit = LEAST_FEATURE * Math.sqrt(6) * noise
  for (let y = lag; y < height - lag; y++) {
    for (let i = y * width + lag; i < (y + 1) * width - lag; i++) {
      for (const step of [lag, lag * width]) {
        const isKnown = ((states[i - step] | states[i] | states[i + step]) & UNKNOWN) === 0
        if (isKnown && Math.abs(values[i - step] - 2 * values[i] + values[i + step]) > limit) return false
      }
    }
  }
  return true
}
