import { fullScale, type Kernel, type Raster } from '../../../contract/raster'
import type { Camera } from '../../camera/response'
import { engineFor } from '../../engine/engine'
import { Canvas } from '../candidates/canvas'
import { fillHoles, type Plane } from '../plane'
import { CLIPPED, UNKNOWN } from '../scene'

const STEPS = 30

/**
 * Clipping fills the dips of the true kernel too. So wherever a channel of `image` is clipped, its `light` is raised to what
 * the kernel makes of the pixels around.
 */
export function withHighlights(light: Plane, image: Raster, { ceilings, white }: Camera, kernel: Kernel): Plane {
  const { width, height, channels, data } = image
  const states = new Uint8Array(width * height)
  ceilings.forEach((share, c) => {
    const ceiling = share * white * fullScale(data)
    for (let i = 0; i < states.length; i++) if (data[i * channels + c] >= ceiling) states[i] = CLIPPED
  })
  if (!states.includes(CLIPPED)) return light
  for (let i = 0; i < states.length; i++) if (Number.isNaN(light.values[i])) states[i] = UNKNOWN
  const engine = engineFor('f32')
  return engine.scoped(() => {
    const canvas = new Canvas(engine, { brightness: fillHoles(light), states, noise: 0 }, kernel)
    canvas.fillHighlights(kernel, STEPS)
    const [filled, values] = [engine.view(canvas.observed, canvas.area), new Float32Array(states.length)]
    for (let y = 0; y < height; y++) values.set(filled.subarray(y * canvas.width).subarray(0, width), y * width)
    return { width, height, values }
  })
}
