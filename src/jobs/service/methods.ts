import type { Handlers } from '../../contract/api/call'
import type { ImageRef } from '../../contract/api/images'
import type { methodsCalls } from '../../contract/api/methods'
import { InputError } from '../../contract/errors'
import { cropRaster, type Raster, type Rect, type Size } from '../../contract/raster'
import { shotsOf, type Settings } from '../../contract/settings'
import { kernelAt, levelled } from '../../imaging/operators/field'
import { matrixSpec } from '../../imaging/operators/kernels'
import { restoreImage } from '../restore/restore'
import type { ServiceContext } from './context'

/** A blur that varies becomes the one kernel that it has in the middle of the part. */
function localised(settings: Settings, image: Size, { x, y, width, height }: Rect): Settings {
  if (!settings.field) return settings
  const kernel = kernelAt(levelled(settings.field), x + (width - image.width) / 2, y + (height - image.height) / 2)
  return { ...settings, kernel: matrixSpec(kernel), field: null }
}

export function methodsService({ pool, images }: ServiceContext): Handlers<typeof methodsCalls> {
  return {
    async compareMethods({ image: id, settings, methods, part }, { signal, onProgress }) {
      const { image, origin } = images.get(id)
      const { name, capture, look } = origin
      if (part.x + part.width > image.width || part.y + part.height > image.height) {
        throw new InputError(`The part lies outside ${name}.`)
      }
      const isWhole = part.width === image.width && part.height === image.height
      // Further shots and a map of defocus are of the whole picture, so they cannot be matched with a crop.
      const subject =
        isWhole || shotsOf(settings).length > 0 || settings.refocus
          ? { image, name, region: isWhole ? undefined : part }
          : { image: cropRaster(image, part), name: `The part of ${name}` }
      const { report, snapshots, ...restored } = await restoreImage(
        pool,
        { ...subject, capture, settings: localised(settings, image, part), compare: methods, snapshotsAt: [] },
        { signal, onEvent: onProgress },
      )
      const keep = (picture: Raster): ImageRef => images.add(picture, { name, path: null, look })
      return {
        report,
        observed: keep(restored.observed),
        images: restored.images.map(keep),
        blownUp: snapshots.map(([last]) => (last ? keep(last.image) : null)),
      }
    },
  }
}
