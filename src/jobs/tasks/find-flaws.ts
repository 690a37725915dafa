import type { Capture } from '../../contract/capture'
import type { Raster } from '../../contract/raster'
import { findFlaws, type Flaws } from '../../imaging/camera/flaws'
import { measuredPart } from '../../imaging/camera/flaws/marks'

export interface FoundFlaws extends Flaws {
  /** The image's alpha, with 0 where pixels are set aside. Left out if none are. */
  alpha?: Raster['alpha']
}

export default function findFlawsTask({
  image,
  capture,
  search,
}: {
  image: Raster
  capture?: Capture
  search: boolean
}): FoundFlaws {
  const flaws = findFlaws(image, capture, search)
  return { ...flaws, alpha: flaws.aside && measuredPart(image, flaws.aside).alpha }
}
