import { basename, join, resolve } from 'node:path'
import type { Handlers } from '../../contract/api/call'
import { SAMPLES, type imageCalls } from '../../contract/api/images'
import { depthOf } from '../../contract/raster'
import { loadImage } from '../image-files'
import type { ServiceContext } from './context'

export function imageService({ displayPool, images, samplesFolder }: ServiceContext): Handlers<typeof imageCalls> {
  return {
    async openImage(source, { signal }) {
      const from =
        'bytes' in source
          ? source
          : 'path' in source
            ? resolve(source.path)
            : join(samplesFolder, SAMPLES[source.sample].file)
      const [name, path] = typeof from === 'string' ? [basename(from), from] : [from.name, null]
      const { image, metadata, format, notes } = await loadImage(displayPool, from, signal)
      const ref = images.add(image, { name, path, metadata })
      return { ...ref, name, path, format, notes, depth: depthOf(image.data), channels: image.channels }
    },

    imageTile: ({ id, level, column, row }) => images.tile(id, level, column, row),

    releaseImages: (ids) => ids.forEach((id) => images.release(id)),
  }
}
