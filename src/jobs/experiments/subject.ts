import { UsageError } from '../../contract/errors'
import type { ImageReport } from '../../contract/lab/reports'
import { cropRaster, type Raster, type Rect, type Size } from '../../contract/raster'
import type { Report } from '../../contract/report'
import type { Settings } from '../../contract/settings'
import { chooseKernel } from '../restore/choose-kernels'
import type { Pool } from '../pool'
import { checkSettings } from '../restore/prepare'
import type { RestoreControls } from '../restore/types'

/** What an experiment on an image is given. */
export interface Subject {
  image: Raster
  /** What messages call the image. */
  name: string
  settings: Settings
}

/** A subject cut down to size, with a known kernel. */
export interface Specimen extends Subject {
  settings: Settings & { iterations: number }
  /** Adds what was done to the subject to the report of a run on the specimen. */
  annotate(report: Report): ImageReport
}

function centre({ width, height }: Size, side: number): Rect {
  const size = { width: Math.min(width, side), height: Math.min(height, side) }
  return { x: (width - size.width) >> 1, y: (height - size.height) >> 1, ...size }
}

/** Finds an unknown blur once, on the whole image, and then keeps the central `size` × `size` pixels. */
export async function specimenOf(
  pool: Pool,
  { image, name, settings }: Subject,
  size: number,
  controls: RestoreControls,
): Promise<Specimen> {
  checkSettings(settings)
  if (settings.second === 'exposure') {
    throw new UsageError('second: an experiment takes one image, so it cannot be exposure; use deblur compare')
  }
  if (settings.with.length > 0 || settings.refocus) {
    throw new UsageError(
      `${settings.refocus ? 'refocus' : 'with'}: an experiment takes one image and one kernel; use deblur compare`,
    )
  }
  const { iterations } = settings
  if (iterations === 'auto' || iterations === 0) {
    throw new UsageError(`iterations: an experiment needs a number from 1 up, not ${iterations}`)
  }
  // A simulation has no blur to find; it refuses `auto` in its own words.
  const chosen = settings.simulate ? undefined : await chooseKernel(pool, settings.kernel, image, controls)
  const estimate = chosen?.estimate

  const crop = centre(image, size)
  const isWhole = crop.width === image.width && crop.height === image.height
  const notes = estimate ? [estimate.message] : []
  if (!isWhole) {
    notes.push(
      `Only the central ${crop.width}×${crop.height} pixels of ${name} (${image.width}×${image.height}) are used.`,
    )
  }
  return {
    image: isWhole ? image : cropRaster(image, crop),
    name: isWhole ? name : `the centre of ${name}`,
    // One pass: later passes have other objectives, and their traces could not be compared. One model at every ℓ.
    settings: {
      ...settings,
      camera: settings.camera === 'on' ? 'on' : 'off',
      quality: 'standard',
      kernel: chosen?.spec ?? settings.kernel,
      iterations,
    },
    annotate: (report) => ({ ...report, crop, estimate, notes: [...notes, ...report.notes] }),
  }
}
