import { basename, join, resolve } from 'node:path'
import type { Handlers } from '../../contract/api/call'
import { SAMPLES, type imageCalls, type ImageSource } from '../../contract/api/images'
import { InputError } from '../../contract/errors'
import { depthOf } from '../../contract/raster'
import { lookOf } from '../../files/colour/display'
import { loadImage, type ImageSource as FileSource } from '../image-files'
import type { ServiceContext } from './context'

export function imageService({ displayPool, images, samplesFolder }: ServiceContext): Handlers<typeof imageCalls> {
  function fileOf(request: ImageSource): FileSource {
    if ('bytes' in request) return request
    if ('path' in request) return resolve(request.path)
    if ('sample' in request) return join(samplesFolder, SAMPLES[request.sample].file)
    const { source, stack, name } = images.get(request.planeOf).origin
    if (!source || !stack) throw new InputError(`${name} has only one plane.`)
    return source
  }

  return {
    async openImage(request, { signal }) {
      const source = fileOf(request)
      const [name, path] = typeof source === 'string' ? [basename(source), source] : [source.name, null]
      const wanted = ('plane' in request && request.plane) || 0
      const file = await loadImage(displayPool, source, signal, wanted)
      const { image, metadata, capture, stack, format, notes } = file
      const [look, plane] = [lookOf(file), stack && wanted]
      const ref = images.add(image, { name, path, source, format, metadata, capture, stack, plane, look })
      const kind = { depth: depthOf(image.data), channels: image.channels, hasAlpha: image.alpha !== undefined }
      return { ...ref, ...kind, name, path, format, notes, stack, plane, stretched: look.stretch !== undefined }
    },

    imageTile: ({ id, level, column, row, stretch }) => images.tile(id, level, column, row, stretch),

    releaseImages: (ids) => ids.forEach((id) => images.release(id)),
  }
}
