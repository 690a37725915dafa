import { closeSync, openSync, readSync } from 'node:fs'
import { messageOf } from '../../contract/errors'
import { detectFormat } from '../formats/detect'
import { explained, FileFault } from '../faults'
import { extensionOf, EXTENSIONS } from '../formats/table'
import type { InputFormat } from '../image-file'

/** An image to restore, or a file that was meant as one and cannot be read. */
export type Kind = { format: InputFormat } | { problem: string }

const SIGNATURE_BYTES = 64
const IMAGE_EXTENSIONS = new Set([...Object.values(EXTENSIONS).flat(), 'heic', 'heif', 'avif'])

function startOf(path: string): Buffer {
  const file = openSync(path, 'r')
  try {
    const start = Buffer.alloc(SIGNATURE_BYTES)
    return start.subarray(0, readSync(file, start))
  } finally {
    closeSync(file)
  }
}

/** Undefined for what is plainly no image. The content decides; the name only tells a damaged image from a stranger. */
export function kindOf(path: string): Kind | undefined {
  const ifNamedAsImage = (problem: string): Kind | undefined =>
    IMAGE_EXTENSIONS.has(extensionOf(path)) ? { problem } : undefined
  try {
    const start = startOf(path)
    if (extensionOf(path) === 'pdf' && start.includes('%PDF-')) return undefined
    const format = detectFormat(start)
    if (format) return { format }
    return ifNamedAsImage(start.length === 0 ? 'the file is empty' : 'the file is damaged, or is no image')
  } catch (error) {
    if (error instanceof FileFault) return { problem: error.message }
    if (path.includes('\ufffd')) return ifNamedAsImage('its name is in an old code page, not UTF-8; rename it')
    return ifNamedAsImage(messageOf(explained(error, 'it', 'read')))
  }
}
