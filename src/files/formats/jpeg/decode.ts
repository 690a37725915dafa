import type { Decoded, Header } from '../../image-file'
import { readMetadata } from './metadata'
import { decodePixels, findFrame } from './pixels'
import { readSegments } from './segments'

export function readHeader(bytes: Uint8Array): Header {
  return findFrame(readSegments(bytes))
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const segments = [...readSegments(bytes)]
  const notes: string[] = []
  return { image: await decodePixels(segments, notes), metadata: readMetadata(segments, notes), notes }
}
