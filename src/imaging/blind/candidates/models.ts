import type { KnownKernelSpec } from '../../../contract/kernel-spec'
import { buildKernel } from '../../operators/kernels'
import { kernelOn, modelOn, type Candidate } from '../candidate'
import type { BlurSummary } from '../map/summary'
import { levelWithin, scaleOf, sceneIn, tellingViews, viewOf, type Pyramid, type View } from '../pyramid'
import { withSpectrumModel } from '../spectrum/spectrum-model'
import { lineOf } from './from-map'
import { fitDisk, fitGaussian, fitMotion } from './parametric'
import type { Tick } from './shake'

export type Model = 'disk' | 'gaussian' | 'motion'

const WINDOW_SIDE = 640
/** In pixels: the largest size of a round blur, and of a motion, on the level where it is fitted. */
const LARGEST = { round: 5, motion: 10 }
/** Every photo is a little soft, and is meant to be. */
const LENS_SIGMA = 0.7

export interface ModelSearch {
  map: BlurSummary
  /** A disk, a Gaussian or both; or a motion. */
  models: Model[]
  /** The largest blur, in pixels of the image. */
  size: number
  /** The best free-form kernel, if there is one. */
  rival?: Candidate
}

/** A row or column with more than this share unknown runs through a stamp or a frame. */
const CLEAR = 0.02

/** The longest run of lines that are clear, as its start and length. */
function clearRun(unknown: Float32Array): [number, number] {
  let [best, start]: [[number, number], number] = [[0, 0], 0]
  unknown.forEach((share, i) => {
    if (share > CLEAR) start = i + 1
    else if (i + 1 - start > best[1]) best = [start, i + 1 - start]
  })
  return best
}

/** What is filled in was never blurred, and fills the spectrum's dips. So half a view that is clear beats the whole. */
function clearPartOf(pyramid: Pyramid, view: View): View {
  const { width, height, encoded } = view.layer
  const [columns, rows] = [new Float32Array(width), new Float32Array(height)]
  for (let i = 0; i < encoded.length; i++) {
    if (!Number.isNaN(encoded[i])) continue
    columns[i % width] += 1 / height
    rows[Math.floor(i / width)] += 1 / width
  }
  const [[left, across], [top, down]] = [clearRun(columns), clearRun(rows)]
  const share = Math.max(across / width, down / height)
  if (share < 0.5 || (across === width && down === height)) return view
  const { x, y } = view.rect
  const rect =
    across / width === share ? { x: x + left, y, width: across, height } : { x, y: y + top, width, height: down }
  return viewOf(pyramid, view.level, rect)
}

/** A fitted Gaussian holds the lens's own softness too, which is not to be undone. */
function beyondLens(fit: KnownKernelSpec): KnownKernelSpec {
  return fit.type === 'gaussian'
    ? { ...fit, sigma: Math.sqrt(Math.max(fit.sigma ** 2 - LENS_SIGMA ** 2, fit.sigma ** 2 / 2)) }
    : fit
}

/** Each model as it fits the picture's spectrum best, near what the map says, with its lead over the rest and `rival`. */
export function fitModels(pyramid: Pyramid, { map, models, size, rival }: ModelSearch, tick: Tick): Candidate[] {
  const level = models.includes('motion')
    ? levelWithin(map.long.size, LARGEST.motion)
    : levelWithin(map.round.size, LARGEST.round)
  const scale = scaleOf(level)
  const view = clearPartOf(pyramid, tellingViews(pyramid, level, [WINDOW_SIDE])[0])
  const light = rival?.light ?? 1
  const free = rival ? [kernelOn(rival, level)] : []
  return withSpectrumModel(sceneIn(view, { light }), (spectrum) => {
    const range = { expected: map.round.size * scale, most: Math.max(3, size * scale) }
    const fit = (model: Model): KnownKernelSpec =>
      model === 'motion'
        ? fitMotion(spectrum, range.most, [buildKernel(lineOf(map, scale)), ...free], tick)
        : (model === 'disk' ? fitDisk : fitGaussian)(spectrum, range, tick)
    const fits = models.map(fit)
    const evidences = [...fits.map(buildKernel), ...free].map((kernel) => spectrum.evidenceFor(kernel))
    return fits.map((model, i) => {
      const lead = evidences[i] - Math.max(0, ...evidences.filter((_, other) => other !== i))
      return {
        ...modelOn(level, beyondLens(model)),
        origin: 'spectrum',
        light,
        evidence: lead / spectrum.periodogram.power.length,
      }
    })
  })
}
