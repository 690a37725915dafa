import { fullScale, type Raster } from '../../contract/raster'
import { luminance } from '../camera/colour'
import { estimateNoise } from '../camera/noise'
import { boxMean, cropPlane, fillHoles, shrinkPlane, type Plane } from './plane'
import { bestWindow } from './region'

/** What the estimators look at: brightness at a standard contrast, so that their thresholds suit every exposure. */
export interface Scene {
  brightness: Plane
  /** 1 where a pixel obeys the blur model; 0 where it is transparent or near a clipped highlight. */
  trusted: Plane
  /** Standard deviation, in the units of `brightness`. */
  noise: number
  /** Its pixels per pixel of the image. */
  scale: number
}

const EDGE_HEIGHT = 0.17
const CLIPPED = 0.99
/** More white than this is paper or a backdrop, whose edges are sound, and no highlight. */
const MOST_HIGHLIGHTS = 0.2
const DISTRUST_REACH = 2
/** In standard deviations of the noise. */
const LEAST_FEATURE = 8

function trustedPixels({ width, height, channels, data }: Raster, brightness: Float32Array): Plane {
  const white = fullScale(data)
  const suspect = new Float32Array(width * height)
  let count = 0
  for (let i = 0; i < suspect.length; i++) {
    for (let j = i * channels; j < (i + 1) * channels; j++) {
      if (data[j] >= CLIPPED * white && data[j] <= white) suspect[i] = 1
    }
    count += suspect[i]
  }
  if (count > MOST_HIGHLIGHTS * suspect.length) suspect.fill(0)
  for (let i = 0; i < suspect.length; i++) if (Number.isNaN(brightness[i])) suspect[i] = 1
  if (!suspect.includes(1)) return { width, height, values: suspect.fill(1) }
  const near = boxMean({ width, height, values: suspect }, DISTRUST_REACH)
  return { width, height, values: near.values.map((share) => (share > 0 ? 0 : 1)) }
}

/** The typical height of the picture's edges: the RMS of brightness about its local mean, weighted to where it varies. */
function edgeHeight(brightness: Plane): number {
  const reach = Math.max(2, Math.round(Math.min(brightness.width, brightness.height) / 16))
  const mean = boxMean(brightness, reach).values
  let [sizes, cubes] = [0, 0]
  for (let i = 0; i < mean.length; i++) {
    const size = Math.abs(brightness.values[i] - mean[i])
    sizes += size
    cubes += size * size * size
  }
  return sizes > 0 ? Math.sqrt(cubes / sizes) : 0
}

export function sceneOf(image: Raster): Scene {
  const { width, height } = image
  const raw = luminance(image, false)
  for (let i = 0; i < raw.length; i++) if (!Number.isFinite(raw[i])) raw[i] = NaN
  const filled = fillHoles({ width, height, values: raw })
  const noise = estimateNoise(image)
  const gain = EDGE_HEIGHT / Math.max(edgeHeight(filled), noise)
  for (let i = 0; i < raw.length; i++) filled.values[i] *= gain
  return {
    brightness: filled,
    trusted: trustedPixels(image, raw),
    noise: noise * gain,
    scale: 1,
  }
}

export function shrinkScene(scene: Scene, scale: number): Scene {
  if (scale === 1) return scene
  const brightness = shrinkPlane(scene.brightness, scale)
  const { width, height } = brightness
  const nearest = (position: number): number => Math.floor((position + 0.5) / scale)
  const values = new Float32Array(width * height)
  for (let y = 0; y < height; y++) {
    const row = nearest(y) * scene.trusted.width
    for (let x = 0; x < width; x++) values[y * width + x] = scene.trusted.values[row + nearest(x)]
  }
  return {
    brightness,
    trusted: { width, height, values },
    noise: scene.noise * scale,
    scale: scene.scale * scale,
  }
}

/** The scene, or its most telling part of about `side` pixels square. */
export function bestPart(scene: Scene, side: number): Scene {
  const { brightness, trusted } = scene
  if (brightness.values.length <= side * side) return scene
  const rect = bestWindow(brightness, side, (i) => (trusted.values[i] ? brightness.values[i] : NaN))
  return { ...scene, brightness: cropPlane(brightness, rect), trusted: cropPlane(trusted, rect) }
}

/** Whether nothing stands out from the noise. Second differences see neither a flat field nor a ramp. */
export function isFeatureless(scene: Scene): boolean {
  const { brightness, noise } = shrinkScene(scene, 1 / 4)
  const { width, height, values } = brightness
  const lag = Math.max(2, Math.round(Math.min(width, height) / 32))
  const limit = LEAST_FEATURE * Math.sqrt(6) * noise
  for (let y = lag; y < height - lag; y++) {
    for (let i = y * width + lag; i < (y + 1) * width - lag; i++) {
      for (const step of [lag, lag * width]) {
        if (Math.abs(values[i - step] - 2 * values[i] + values[i + step]) > limit) return false
      }
    }
  }
  return true
}
