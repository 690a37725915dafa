import { naming } from '../../files/faults'
import type { ImageFile } from '../../files/image-file'
import { decodeImage, readImageFile } from '../../files/read-image'
import type { TaskContext } from '../task'

/** A path, or the content of a file that has none, such as a pasted image. */
export type ImageSource = string | { name: string; bytes: Uint8Array }

export default async function load(source: ImageSource, context: TaskContext): Promise<ImageFile> {
  const file = await (typeof source === 'string'
    ? readImageFile(source)
    : naming(source.name, () => decodeImage(source.bytes)))
  context.transfer(file.image.data.buffer)
  if (file.image.alpha) context.transfer(file.image.alpha.buffer)
  return file
}
