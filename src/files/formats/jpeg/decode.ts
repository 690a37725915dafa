import { CutShort, FileFault } from '../../faults'
import type { Decoded, Header } from '../../image-file'
import { readMetadata } from './metadata'
import { decodePixels, findFrame } from './pixels'
import { readSegments, type Segment } from './segments'

export function readHeader(bytes: Uint8Array): Header {
  return findFrame(readSegments(bytes))
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const { segments, fault } = pictureSegments(bytes)
  const notes: string[] = []
  const { icc, ...metadata } = readMetadata(segments, after(segments, bytes), notes)
  const image = await decodePixels(segments, notes, { icc, unended: fault !== undefined }).catch((error: unknown) => {
    throw error instanceof FileFault ? (fault ?? error) : error
  })
  return { image, metadata: findFrame(segments).components === 4 ? metadata : { ...metadata, icc }, notes }
}

/** What follows the last segment and the end marker. */
function after(segments: Segment[], bytes: Uint8Array): Uint8Array {
  const last = segments.at(-1)?.coded ?? segments.at(-1)?.data ?? bytes
  return bytes.subarray(last.byteOffset - bytes.byteOffset + last.length + 2)
}

/**
 * Some phones put a trailer of their own where the end marker should be. Such a file is read as far as the scan that
 * completes its picture, and comes with the fault to report if that scan turns out to break off.
 */
function pictureSegments(bytes: Uint8Array): { segments: Segment[]; fault?: FileFault } {
  const segments: Segment[] = []
  try {
    for (const segment of readSegments(bytes)) segments.push(segment)
    return { segments }
  } catch (fault) {
    const last = fault instanceof FileFault ? completingScan(segments) : -1
    if (last < 0) throw fault
    // An unfinished download may be filled up with zeros, and zeros decode.
    const { coded = new Uint8Array() } = segments[last]
    let end = coded.length
    while (coded[end - 1] === 0 || coded[end - 1] === 0xff) end--
    const kept = coded.subarray(0, coded[end] === 0xff && coded[end + 1] === 0 ? end + 2 : end)
    return { segments: [...segments.slice(0, last), { ...segments[last], coded: kept }], fault: new CutShort() }
  }
}

/** The index of the scan after which every component has the last bit of all its 64 coefficients; -1 if none. */
function completingScan(segments: Segment[]): number {
  if (!segments.some(({ coded }) => coded)) return -1
  const { components, progressive } = findFrame(segments)
  let missing = 64 * components
  return segments.findIndex(({ data, coded }) => {
    if (!coded) return false
    const [first, last, bits] = progressive ? data.subarray(-3) : [0, 63, 0]
    if ((bits & 0x0f) === 0) missing -= data[0] * (last - first + 1)
    return missing <= 0
  })
}
