import { fullScale, type Raster } from '../../contract/raster'
import { addChannel, luminance } from './colour'
import { quantile } from './flaws/gauge'
import { responseOf, type Camera } from './response'

/** A lamp is clipped, and its stored value so many times that of most of the picture, and it spoils so many pixels around it. */
const LAMP = { times: 1.9, most: 0.9, reach: 3 }
const PROBES = 5000

const probesOf = (values: Float32Array): number[] => {
  const stride = Math.ceil(values.length / PROBES)
  return Array.from({ length: Math.floor(values.length / stride) }, (_, i) => values[i * stride]).filter(
    Number.isFinite,
  )
}

/** 0 where a picture is the plain blur of an ordinary scene; NaN where it is hidden, or a lamp's streak. */
export function ordinaryPart(image: Raster, { ceilings, white }: Camera): Float32Array {
  const { width, height, channels, data } = image
  const middle = channels >> 1
  const ceiling = ceilings[middle] * white * fullScale(data)
  const values = luminance(image)
  const probes = probesOf(values)
  const usual = quantile(probes, LAMP.most)
  const brightest = usual + (LAMP.times - 1) * Math.max(usual, usual - quantile(probes, 1 - LAMP.most))
  const ordinary = values.map((value) => 0 * value)
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (!(values[pixel] > brightest && data[pixel * channels + middle] >= ceiling)) continue
    const [x, y] = [pixel % width, Math.floor(pixel / width)]
    for (let row = Math.max(0, y - LAMP.reach); row <= Math.min(height - 1, y + LAMP.reach); row++) {
      ordinary.fill(NaN, row * width + Math.max(0, x - LAMP.reach), row * width + Math.min(width, x + LAMP.reach + 1))
    }
  }
  return ordinary
}

export interface SceneLight {
  /** The first opponent colour of the light, with the holes of `ordinaryPart`. */
  values: Float32Array
  /** Its noise, as a multiple of that at the typical value. */
  gain: number
}

export function sceneLight({ channels, data }: Raster, ordinary: Float32Array, camera: Camera): SceneLight {
  const response = responseOf(camera)
  const table = response.tableFor(data)
  const lights = table ? data : data.map((value) => response.lightOf(value))
  const values = ordinary.slice()
  const weight = 1 / Math.sqrt(channels)
  for (let c = 0; c < channels; c++) addChannel(values, weight, lights.subarray(c), channels, table)
  const variances = response.isEven ? [] : probesOf(values).map((light) => response.surenessAt(weight * light) ** -2)
  const sum = variances.reduce((total, variance) => total + variance, 0)
  return { values, gain: sum > 0 ? Math.sqrt(sum / variances.length) : 1 }
}
