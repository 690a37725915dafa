import type { Mask } from '../../../contract/mask'
import { allocateSamples, depthOf, fullScale, type Raster, type Rect } from '../../../contract/raster'

/** A pixel that was laid over the picture after the blur, and comes back as it was. */
export const OVERLAID = 1
/** A pixel that was never measured, and is filled in from its surroundings. */
export const MISSING = 2

export function mark({ width, data }: Mask, rect: Rect, kind: number): void {
  for (let y = rect.y; y < rect.y + rect.height; y++)
    data.fill(kind, y * width + rect.x, y * width + rect.x + rect.width)
}

/** The image with the same samples, and transparent where pixels are set aside. */
export function measuredPart(image: Raster, aside?: Mask): Raster {
  if (!aside) return image
  const alpha = allocateSamples(depthOf(image.data), aside.data.length)
  if (image.alpha) alpha.set(image.alpha)
  else alpha.fill(fullScale(alpha))
  for (let i = 0; i < alpha.length; i++) if (aside.data[i] !== 0) alpha[i] = 0
  return { ...image, alpha }
}
