import type { Capture } from '../../contract/capture'
import type { Raster } from '../../contract/raster'
import { findFlaws, type Flaws } from '../../imaging/camera/flaws'
import { measuredPart } from '../../imaging/camera/flaws/marks'
import { oneFieldOf } from '../../imaging/camera/interlace'
import { greenOf } from '../../imaging/camera/mosaic'

export interface FoundFlaws extends Flaws {
  /** The image's alpha, with 0 where pixels are set aside. Left out if none are. */
  alpha?: Raster['alpha']
  /** Where the image is several pictures woven together, the one that the flaws are of: a field, or a mosaic's green. */
  unwoven?: Raster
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
  const unwoven = capture?.isMosaic ? greenOf(image) : search ? oneFieldOf(image) : undefined
  const flaws = findFlaws(unwoven ?? image, capture, search)
  return { ...flaws, unwoven, alpha: flaws.aside && measuredPart(image, flaws.aside).alpha }
}
