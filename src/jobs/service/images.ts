import { basename, join, resolve } from 'node:path'
import type { Handlers } from '../../contract/api/call'
import { SAMPLES, type imageCalls, type ImageSource } from '../../contract/api/images'
import { InputError } from '../../contract/errors'
import { depthOf } from '../../contract/raster'
import { channelOf } from '../../contract/stack'
import { lookOf, type Look } from '../../files/colour/display'
import { loadImage, sharedSource, type ImageSource as FileSource } from '../image-files'
import { clearestPlane } from '../stack/channels'
import type { ServiceContext } from './context'
import type { Origin } from './image-store'

/** Planes of one channel are shown alike, so that they can be compared: as the brightest seen so far needs it. */
function steadied(own: Look, { look, stack, plane = 0 }: Origin, next: number): Look {
  const whiteOf = ({ stretch }: Look): number => stretch?.white ?? Infinity
  const sameChannel = stack && channelOf(stack, plane) === channelOf(stack, next)
  return look && sameChannel && whiteOf(look) >= whiteOf(own) ? look : own
}

export function imageService({ displayPool, images, samplesFolder }: ServiceContext): Handlers<typeof imageCalls> {
  function fileOf(request: ImageSource): FileSource {
    if ('bytes' in request) return sharedSource({ name: request.name, bytes: request.bytes })
    if ('path' in request) return resolve(request.path)
    if ('sample' in request) return join(samplesFolder, SAMPLES[request.sample].file)
    const { source, stack, name } = images.get(request.planeOf).origin
    if (!source || !stack) throw new InputError(`${name} has only one plane.`)
    return source
  }

  async function planeOf(request: ImageSource, source: FileSource, signal: AbortSignal): Promise<number> {
    if (!('planeOf' in request)) return ('plane' in request && request.plane) || 0
    if (request.plane !== 'clearest') return request.plane
    const { stack, plane = 0 } = images.get(request.planeOf).origin
    return (await clearestPlane(displayPool, { source, stack: stack! }, channelOf(stack!, plane), signal)).plane
  }

  return {
    async openImage(request, { signal }) {
      const source = fileOf(request)
      const [name, path] = typeof source === 'string' ? [basename(source), source] : [source.name, null]
      const wanted = await planeOf(request, source, signal)
      const before = 'planeOf' in request && request.plane !== 'clearest' && images.get(request.planeOf).origin
      const file = await loadImage(displayPool, source, signal, wanted)
      const { image, metadata, capture, stack, format, notes } = file
      const plane = stack && wanted
      const look = before ? steadied(lookOf(file), before, wanted) : lookOf(file)
      const ref = images.add(image, { name, path, source, format, metadata, capture, stack, plane, look })
      const kind = { depth: depthOf(image.data), channels: image.channels, hasAlpha: image.alpha !== undefined }
      return { ...ref, ...kind, name, path, format, notes, stack, plane, stretched: look.stretch !== undefined }
    },

    imageTile: ({ id, level, column, row, stretch }) => images.tile(id, level, column, row, stretch),

    releaseImages: (ids) => ids.forEach((id) => images.release(id)),
  }
}
