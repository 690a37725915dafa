import type { KnownKernelSpec } from '../../../contract/kernel-spec'
import { buildKernel } from '../../operators/kernels'
import { kernelOn, overreachOf, scaledModel, type Candidate } from '../candidate'
import { LENS_SIGMA } from '../judge/trial'
import { scaleOf, sceneIn, tellingViews, viewOf, type Pyramid, type View } from '../pyramid'
import { readingOf } from '../scene'
import { withSpectrumModel } from '../spectrum/spectrum-model'
import { fitDisk, fitGaussian, fitMotion } from './parametric'
import type { Tick } from './shake'

const FITS = { disk: fitDisk, motion: fitMotion, gaussian: fitGaussian }
export type Model = keyof typeof FITS
export const MODELS = Object.keys(FITS) as Model[]

const WINDOW_SIDE = 800

export interface ModelSearch {
  models: Model[]
  level: number
  /** The largest blur, in pixels of that level. */
  size: number
  /** The best free-form kernel. */
  rival: Candidate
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

/**
 * The disk, motion or Gaussian that fits the picture's spectrum best. Each comes with its lead over `rival` and the
 * other models in explaining that spectrum.
 */
export function fitModels(pyramid: Pyramid, { models, level, size, rival }: ModelSearch, tick: Tick): Candidate[] {
  const view = clearPartOf(pyramid, tellingViews(pyramid, level, [WINDOW_SIDE])[0])
  const reading = readingOf(rival)
  const free = kernelOn(rival, level)
  return withSpectrumModel(sceneIn(view, reading), (spectrum) => {
    const fits = models.map((name, index) =>
      FITS[name](spectrum, size, (done) => tick((index + done) / models.length), free),
    )
    const kernels = fits.map(buildKernel)
    const evidences = [...kernels, free].map((kernel) => spectrum.evidenceFor(kernel))
    evidences[fits.length] *= 1 - 2 * overreachOf(rival, pyramid.bounds)
    return fits.map((fit, i) => {
      const lead = evidences[i] - Math.max(0, ...evidences.filter((_, other) => other !== i))
      const dips = Math.max(0, lead) / spectrum.periodogram.power.length
      return {
        ...reading,
        level,
        kernel: kernels[i],
        model: scaledModel(beyondLens(fit), 1 / scaleOf(level)),
        dips,
        merit: 0,
      }
    })
  })
}
