import { Cancelled } from '../../contract/errors'
import type { Raster } from '../../contract/raster'
import { naming } from '../../files/faults'
import { outputFormatOf } from '../../files/formats/table'
import type { EncodeOptions, Metadata } from '../../files/image-file'
import { writeSafely, type WriteOptions } from '../../files/safe-write'
import { encodeImage } from '../../files/write-image'
import type { TaskContext } from '../task'

interface SaveRequest extends WriteOptions, EncodeOptions {
  path: string
  image: Raster
  metadata: Metadata
}

export default async function save(request: SaveRequest, context: TaskContext): Promise<string[]> {
  const { path, image, metadata } = request
  const { parts, notes } = await naming(path, () => encodeImage(outputFormatOf(path), image, metadata, request))
  if (context.cancelled()) throw new Cancelled()
  await writeSafely(path, parts, request)
  return notes
}
