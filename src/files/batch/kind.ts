import { closeSync, openSync, readSync } from 'node:fs'
import { messageOf } from '../../contract/errors'
import { IMAGE_EXTENSIONS, type InputFormat } from '../../contract/formats'
import { detectFormat, SIGNATURE_BYTES } from '../formats/detect'
import { explained, FileFault } from '../faults'
import { extensionOf } from '../formats/table'
import type { Header } from '../image-file'
import { readImageHeader } from '../read-image'

/** What decides an image's output format. */
export type ImageKind = { format: InputFormat } & Partial<Pick<Header, 'depth' | 'hasAlpha'>>

/** An image to restore, or a file that was meant as one and cannot be read. */
export type Kind = ImageKind | { problem: string }

function startOf(path: string): Buffer {
  const file = openSync(path, 'r')
  try {
    const start = Buffer.alloc(SIGNATURE_BYTES)
    return start.subarray(0, readSync(file, start))
  } finally {
    closeSync(file)
  }
}

/** Reads the header only where the first bytes leave the output's format open. A fault in it is met again later. */
async function withHeader(path: string, format: InputFormat): Promise<ImageKind> {
  const mayBeRaw = format === 'tiff' && !extensionOf(path).startsWith('tif')
  if (format !== 'heic' && format !== 'avif' && !mayBeRaw) return { format }
  const header: ImageKind = await readImageHeader(path).catch(() => ({ format }))
  return { format: header.format, depth: header.depth, hasAlpha: header.hasAlpha }
}

/** Undefined for what is plainly no image. The content decides; the name only tells a damaged image from a stranger. */
export async function kindOf(path: string): Promise<Kind | undefined> {
  const ifNamedAsImage = (problem: string): Kind | undefined =>
    IMAGE_EXTENSIONS.includes(extensionOf(path)) ? { problem } : undefined
  try {
    const start = startOf(path)
    if (extensionOf(path) === 'pdf' && start.includes('%PDF-')) return undefined
    const format = detectFormat(start)
    if (format) return await withHeader(path, format)
    return ifNamedAsImage(start.length === 0 ? 'the file is empty' : 'the file is damaged, or is no image')
  } catch (error) {
    if (error instanceof FileFault) return { problem: error.message }
    if (path.includes('\ufffd')) return ifNamedAsImage('its name is in an old code page, not UTF-8; rename it')
    return ifNamedAsImage(messageOf(explained(error, 'it', 'read')))
  }
}
