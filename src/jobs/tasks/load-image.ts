import { naming } from '../../files/faults'
import type { ImageFile } from '../../files/image-file'
import { decodeImage, readImageFile } from '../../files/read-image'
import type { ImageSource } from '../image-files'
import type { TaskContext } from '../task'

export default async function load(source: ImageSource, context: TaskContext): Promise<ImageFile> {
  const file = await (typeof source === 'string'
    ? readImageFile(source)
    : naming(source.name, () => decodeImage(source.bytes)))
  context.transfer(file.image.data.buffer)
  if (file.image.alpha) context.transfer(file.image.alpha.buffer)
  return file
}
