import { UNMEASURED } from '../../../contract/capture'
import { allocateSamples, depthOf, type Raster, type Samples } from '../../../contract/raster'
import { swapBytes } from '../../bytes'
import type { StoredIntegers } from '../../image-file'
import { compressStrips, deflateStream, rowsPerStrip } from '../zlib'
import type { TiffBuilder } from './builder'
import type { Field } from './directory'
import { rounded } from './integers'
import { COMPRESSION, EXTRA_SAMPLE, PHOTOMETRIC, SAMPLE_FORMAT, TAG } from './tags'

export interface PageOptions {
  threads: number
  integers?: StoredIntegers
  /** Each sample of a pixel in strips of its own. */
  planar?: boolean
}

/** One sample of every pixel: `data[first]`, `data[first + stride]` and so on. */
interface Band {
  data: Samples
  first: number
  stride: number
}

/** Appends a page's pixels, and gives the fields that describe them. `others` are further channels, in grey. */
export async function appendPixels(
  builder: TiffBuilder,
  [image, ...others]: readonly Raster[],
  { threads, planar, ...options }: PageOptions,
): Promise<Field[]> {
  const { width, height, channels, data, alpha } = image
  const integers = data instanceof Float32Array ? options.integers : undefined
  const float = data instanceof Float32Array && !integers
  const extras = [...(alpha ? [alpha] : []), ...others.map((other) => other.data)]
  const bands: Band[] = [
    ...Array.from({ length: channels }, (_, first) => ({ data, first, stride: channels })),
    ...extras.map((extra) => ({ data: extra, first: 0, stride: 1 })),
  ]
  const groups = planar ? bands.map((band) => [band]) : [bands]
  const rows: Raster = { width: width * groups[0].length, height, channels: 1, data }

  // As of 1.53t, ImageJ ignores a predictor under deflate, and cannot inflate colour that is planar or deeper than 8
  // bits. Without a predictor, such samples would hardly shrink anyway.
  const isDeflated = bands.length === 1 || (!planar && depthOf(data) === 8)
  const strips: Uint8Array[] = []
  for (const group of groups) {
    const store = async (top: number, bottom: number): Promise<Uint8Array> => {
      const samples = gather(group, top * width, bottom * width)
      const words = float ? withGaps(samples) : integers ? rounded(samples, integers) : (samples as Uint8Array)
      const bytes = new Uint8Array(words.buffer, 0, words.byteLength)
      if (!builder.littleEndian) swapBytes(bytes, words.BYTES_PER_ELEMENT)
      return isDeflated ? deflateStream(bytes) : bytes
    }
    strips.push(...(await compressStrips(rows, threads, store)))
  }

  const format = float ? SAMPLE_FORMAT.float : integers?.signed ? SAMPLE_FORMAT.signed : SAMPLE_FORMAT.unsigned
  const kinds = extras.map((extra) => (extra === alpha ? EXTRA_SAMPLE.alpha : EXTRA_SAMPLE.unspecified))
  return [
    builder.longs(TAG.width, [width]),
    builder.longs(TAG.height, [height]),
    builder.shorts(TAG.samplesPerPixel, bands.length),
    builder.shorts(TAG.bitsPerSample, ...bands.map(() => integers?.bits ?? depthOf(data))),
    builder.shorts(TAG.sampleFormat, ...bands.map(() => format)),
    builder.shorts(TAG.photometric, channels === 3 ? PHOTOMETRIC.rgb : PHOTOMETRIC.blackIsZero),
    ...(kinds.length > 0 ? [builder.shorts(TAG.extraSamples, ...kinds)] : []),
    builder.shorts(TAG.planarConfiguration, groups.length > 1 ? 2 : 1),
    builder.shorts(TAG.compression, isDeflated ? COMPRESSION.deflate : COMPRESSION.none),
    builder.longs(TAG.rowsPerStrip, [rowsPerStrip(rows)]),
    builder.offsets(TAG.stripOffsets, builder.appendRun(strips)),
    builder.longs(
      TAG.stripByteCounts,
      strips.map((strip) => strip.length),
    ),
  ]
}

/** A copy of the pixels from `start` to `end`, with the bands interleaved. */
function gather(bands: Band[], start: number, end: number): Samples {
  const [{ data, stride }] = bands
  if (stride === bands.length && bands.every((band) => band.data === data))
    return data.slice(start * stride, end * stride)
  const samples = allocateSamples(depthOf(data), (end - start) * bands.length)
  bands.forEach((band, at) => {
    for (let from = start * band.stride + band.first; at < samples.length; at += bands.length, from += band.stride) {
      samples[at] = band.data[from]
    }
  })
  return samples
}

/** What was never measured goes back to NaN, in place. */
function withGaps(samples: Samples): Samples {
  for (let i = 0; i < samples.length; i++) if (samples[i] === UNMEASURED) samples[i] = NaN
  return samples
}
