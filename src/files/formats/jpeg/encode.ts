import { JPEG_QUALITY } from '../../../contract/formats'
import type { Raster } from '../../../contract/raster'
import { packed } from '../../bytes'
import { FileFault } from '../../faults'
import type { Encoded, EncodeOptions, Metadata } from '../../image-file'
import { metadataSegments } from './metadata'
import { MARKER, readSegments, writeSegments, type Segment } from './segments'
import { BLOCK, STRIP_ROWS, stripsOf } from './strips'
import { compress } from './turbo'

/** A JPEG stream of each of these strips. */
export async function encodeStrips(
  image: Raster,
  tops: number[],
  quality: number = JPEG_QUALITY.default,
): Promise<Uint8Array[]> {
  const streams: Uint8Array[] = []
  for (const top of tops) {
    const stream = await compress(stripOf(image, top), quality)
    if (!stream) throw new FileFault('there is not enough memory to encode it as JPEG')
    streams.push(stream)
  }
  return streams
}

/** Joins the strips by restart markers. */
export async function encode(image: Raster, metadata: Metadata, options: EncodeOptions): Promise<Encoded> {
  const streams = options.jpegStrips ?? (await encodeStrips(image, stripsOf(image), options.jpegQuality))
  const coded: Uint8Array[] = []
  let headers: Segment[] = []
  streams.forEach((stream, strip) => {
    headers = [...readSegments(stream)]
    if (strip > 0) coded.push(Uint8Array.of(0xff, MARKER.firstRestart + ((strip - 1) % 8)))
    coded.push(...headers.flatMap((segment) => segment.coded ?? []))
  })
  const notes: string[] = []
  const picture = headers.flatMap((segment) => forWholePicture(segment, image, coded))
  return { parts: writeSegments([...metadataSegments(metadata, notes), ...picture]), notes }
}

function forWholePicture({ marker, data }: Segment, { width, height }: Raster, coded: Uint8Array[]): Segment[] {
  if (marker === MARKER.app0) return []
  if (marker === MARKER.baselineFrame) data.set(packed(2, [height, width]), 1)
  if (marker !== MARKER.scan) return [{ marker, data }]
  const blocksPerStrip = Math.ceil(width / BLOCK) * (STRIP_ROWS / BLOCK)
  return [
    { marker: MARKER.restartInterval, data: packed(2, [blocksPerStrip]) },
    { marker, data, coded: Buffer.concat(coded) },
  ]
}

/** A strip smaller than a block is filled out with its last row and column, as the encoder itself would do. */
function stripOf({ width, height, channels, data }: Raster, top: number): Raster {
  const rows = Math.min(STRIP_ROWS, height - top)
  const samples = data.subarray(top * width * channels, (top + rows) * width * channels)
  const strip = { width: Math.max(BLOCK, width), height: Math.max(BLOCK, rows), channels }
  if (width >= BLOCK && rows >= BLOCK) return { ...strip, data: samples }
  const filled = new Uint8Array(strip.width * strip.height * channels).map((_, i) => {
    const pixel = Math.floor(i / channels)
    const [x, y] = [Math.min(width - 1, pixel % strip.width), Math.min(rows - 1, Math.floor(pixel / strip.width))]
    return samples[(y * width + x) * channels + (i % channels)]
  })
  return { ...strip, data: filled }
}
