import { decodeImage } from '../../files/codecs'
import { naming } from '../../files/faults'
import type { ImageFile } from '../../files/image-file'
import { readBytes } from '../../files/read-file'
import type { ImageSource } from '../image-files'
import type { TaskContext } from '../task'

export default async function load(source: ImageSource, context: TaskContext): Promise<ImageFile> {
  const { name, bytes } = typeof source === 'string' ? { name: source, bytes: await readBytes(source) } : source
  const file = await naming(name, () => decodeImage(bytes))
  context.transfer(file.image.data.buffer)
  if (file.image.alpha) context.transfer(file.image.alpha.buffer)
  return file
}
