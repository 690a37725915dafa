import { shareable } from '../../contract/raster'
import { naming } from '../../files/faults'
import type { ImageFile } from '../../files/image-file'
import { decodeImage, readImageFile } from '../../files/read-image'
import type { TaskContext } from '../task'

/** A path, or the content of a file that has none, such as a pasted image. */
export type ImageSource = string | { name: string; bytes: Uint8Array }

export default async function load(
  { source, plane }: { source: ImageSource; plane?: number },
  context: TaskContext,
): Promise<ImageFile> {
  const file = await (typeof source === 'string'
    ? readImageFile(source, plane)
    : naming(source.name, () => decodeImage(source.bytes, plane)))
  const image = shareable(file.image)
  context.transfer(image.data.buffer)
  if (image.alpha) context.transfer(image.alpha.buffer)
  return { ...file, image }
}
