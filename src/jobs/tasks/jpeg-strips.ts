import type { Raster } from '../../contract/raster'
import { naming } from '../../files/faults'
import { encodeStrips } from '../../files/formats/jpeg/encode'
import type { TaskContext } from '../task'

interface Request {
  /** What messages call the file. */
  path: string
  image: Raster
  tops: number[]
  jpegQuality?: number
}

export default async function jpegStrips(
  { path, image, tops, jpegQuality }: Request,
  context: TaskContext,
): Promise<Uint8Array[]> {
  const streams = await naming(path, () => encodeStrips(image, tops, jpegQuality))
  context.transfer(...streams.map(({ buffer }) => buffer))
  return streams
}
