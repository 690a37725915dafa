import { decodeMask, encodeMask } from '../../contract/mask'
import type { Size } from '../../contract/raster'
import type { Stroke } from '../viewer/tools'
import { kernelInHand, regionInHand } from './blur'
import { tool } from './document'
import { maskSizeOf, paintStroke } from './mask-painting'
import { DEFAULTS, found, foundInRegions, selectedRegion, settings, withoutFound } from './settings'

/** Takes up a marking tool, for a new region. */
export function addRegion(): void {
  selectedRegion.value = settings.regions.length
  tool.value = 'rectangle'
}

export function correctRegion(): void {
  selectedRegion.value = regionInHand.value
  tool.value = 'brush'
}

/** With no region left, the blur that was found in the whole picture comes back. */
export function removeRegion(index: number): void {
  const regions = settings.regions.filter((_, at) => at !== index)
  Object.assign(settings, index === 0 && withoutFound(), { regions: regions.length > 0 ? regions : DEFAULTS.regions })
  foundInRegions.value = foundInRegions.value.filter((_, at) => at !== index)
  selectedRegion.value = Math.max(0, Math.min(selectedRegion.value, regions.length - 1))
  if (regions.length > 0) return
  if (found.value?.changes.regions) settings.kernel = DEFAULTS.kernel
  else if (settings.kernel.type === 'auto') Object.assign(settings, found.value?.changes)
}

/** Adds a stroke to the selected region, or erases it from there. A region keeps its blur as it is corrected. */
export function markRegion(stroke: Stroke, image: Size): void {
  const index = selectedRegion.value
  const old = settings.regions.at(index)
  const size = maskSizeOf(image)
  const pixels = old ? decodeMask(old.mask, size) : { ...size, data: new Uint8Array(size.width * size.height) }
  paintStroke(pixels, stroke, size.width / image.width)
  if (!pixels.data.includes(1)) return old && removeRegion(index)

  const regions = [...settings.regions]
  regions[index] = { mask: encodeMask(pixels), kernel: old?.kernel ?? DEFAULTS.kernel }
  // The caution and the field of the whole picture's blur are not the subject's.
  const own = settings.regions.length === 0 && withoutFound()
  Object.assign(settings, own, { regions, mask: null, field: null })
}

/** Drops the regions, and gives the selected one's blur to the whole picture. */
export function spreadRegion(): void {
  Object.assign(settings, withoutFound(), { kernel: kernelInHand.value, field: null, regions: DEFAULTS.regions })
  foundInRegions.value = []
  selectedRegion.value = 0
}
