// A restoration explains its own picture with whatever kernel it was given, so it says little against that kernel. With
// noise added, the network must rely on what it knows of photographs, and the picture without that noise then tells how
// the kernel is off.
import type { Kernel, Raster } from '../../../contract/raster'
import type { Settings } from '../../../contract/settings'
import { Random } from '../../../solver/random'
import { STRAIGHT } from '../../camera/curve'
import { engineFor } from '../../engine/engine'
import { planFor } from '../../model/automatic'
import { matrixSpec } from '../../operators/kernels'
import { restoreTile } from '../../tiles/restore-tile'
import { cleaned, localMeans, peakOf } from '../kernel-shape'
import { boxMean } from '../plane'
import { Canvas } from '../candidates/canvas'
import { energyOf, minimise, misfitAround, penalise, sumOf, type Quadratic } from '../candidates/kernel-fit'
import { LEAST_ISLAND } from '../candidates/shake'
import { MEASURED, type Scene } from '../scene'

/** At a scene's standard contrast: the noise that is added, and a photograph's usual span and gradient. */
const [ADDED_NOISE, SPAN, CONTRAST] = [0.02, 1, 0.02]
/** How often the network looks. It is told of no doubt, since the added noise outweighs the kernel's error. */
const ROUNDS = 2
/** As shares of the picture's own curvature: what a step's size and roughness cost, and the kernel's roughness. */
const PENALTY = { step: 0.002, roughStep: 0.1, roughness: 0.01 }
/** As shares of the peak: a tap may change beside light this strong, and is dropped under that. */
const [SUPPORT, FLOOR] = [0.04, 0.02]
const STEPS = 60

/** What the network makes of a scene that was blurred by `kernel`. */
function restored({ brightness, states, noise }: Scene, kernel: Kernel, defaults: Settings): Float32Array {
  const { width, height, values } = brightness
  const white = Math.max(SPAN, peakOf(brightness))
  const alpha = Float32Array.from(states, (state) => (state === MEASURED ? 1 : 0))
  const observed: Raster = { width, height, channels: 1, data: values, alpha }
  const plan = planFor(
    { ...defaults, quality: 'best', rounds: ROUNDS, camera: 'off', iterations: 1 },
    {
      kernel: matrixSpec(kernel),
      secondKernel: null,
      survey: {
        noise: noise / white,
        contrast: CONTRAST / white,
        span: SPAN / white,
        level: 0.5,
        growth: 0,
        isJpeg: false,
      },
      shape: observed,
      range: { white, clips: [Infinity] },
      curve: STRAIGHT,
      light: 0,
      compared: false,
    },
  )
  return restoreTile({ plan, method: defaults.method, observed, depth: 32 }).image.data as Float32Array
}

/** The misfit between a scene and its restoration blurred again, as a function of the kernel. */
export function learnedMisfit(scene: Scene, kernel: Kernel, defaults: Settings, seed: number): Quadratic {
  const { width, height, values } = scene.brightness
  const random = new Random(seed)
  const grain = values.map(() => random.normal())
  const withValues = (others: Float32Array): Scene => ({ ...scene, brightness: { width, height, values: others } })
  const withGrain = (amount: number): Scene => withValues(values.map((value, i) => value + amount * grain[i]))
  const noisier = { ...withGrain(ADDED_NOISE), noise: Math.hypot(scene.noise, ADDED_NOISE) }
  const sharp = restored(noisier, kernel, defaults)

  const engine = engineFor('f32')
  return engine.scoped(() => {
    const [x, y] = [kernel.width >> 1, kernel.height >> 1]
    const core = { x, y, width: width - 2 * x, height: height - 2 * y }
    // With this much of the grain taken off, its noise is independent of the restoration's.
    const canvas = new Canvas(engine, withGrain(-(scene.noise ** 2) / ADDED_NOISE), kernel, core)
    const field = canvas.field()
    canvas.gradientOf(field, new Canvas(engine, withValues(sharp), kernel).observed)
    const share = canvas.energyInCore(field) / engine.simd.dot(field, field, 2 * canvas.area)
    return misfitAround(canvas, field, kernel, share || 0)
  })
}

/** The kernel moved towards the least sum of the misfits. It changes only along its own path. */
export function refitted(kernel: Kernel, misfits: Quadratic[]): Kernel {
  const sum = sumOf(misfits)
  const { slope } = sum
  const energy = energyOf(sum)
  if (!(energy > 0)) return kernel
  penalise(sum, kernel, 0, PENALTY.roughness * energy)
  penalise(sum, { ...kernel, values: kernel.values.map(() => 0) }, PENALTY.step * energy, PENALTY.roughStep * energy)

  const light = localMeans(kernel)
  const least = SUPPORT * peakOf(light)
  const near = boxMean({ ...light, values: light.values.map((value) => (value > least ? 1 : 0)) }, 1).values
  slope.values = slope.values.map((value, i) => (near[i] > 0 ? value : 1e20))
  const fitted = minimise(engineFor('f32'), sum, kernel, STEPS)
  return cleaned(fitted, FLOOR * peakOf(fitted), LEAST_ISLAND)
}
