import { allocateSamples, depthOf, type Raster, type Samples } from '../../../contract/raster'
import { unlessFaulty } from '../../faults'
import type { Encoded, EncodeOptions, Metadata } from '../../image-file'
import { interleaved, storedBytes } from '../pixel-values'
import { compressStrips, deflateStream, rowsPerStrip } from '../zlib'
import { TiffBuilder } from './builder'
import { Directory } from './directory'
import { metadataFields } from './metadata'
import { COMPRESSION, EXTRA_SAMPLE, PHOTOMETRIC, PREDICTOR, SAMPLE_FORMAT, TAG } from './tags'

export async function encode(image: Raster, metadata: Metadata, { threads }: EncodeOptions): Promise<Encoded> {
  const { width, height, channels, data, alpha } = image
  const stride = channels + (alpha ? 1 : 0)
  // Many readers lack the floating-point predictor.
  const float = data instanceof Float32Array

  // The file starts with the EXIF data as it is, and so takes its byte order.
  const exif = unlessFaulty(() => metadata.exif && Directory.first(metadata.exif))
  const builder = new TiffBuilder(exif?.reader.littleEndian ?? true, exif?.reader.bytes)

  const strips = await compressStrips(image, threads, (top, bottom) => {
    const samples = interleaved(image, top, bottom)
    return deflateStream(
      storedBytes(float ? samples : differences(samples, width * stride, stride), builder.littleEndian),
    )
  })
  const forEachSample = (value: number): number[] => Array<number>(stride).fill(value)
  const parts = builder.finish([
    builder.longs(TAG.width, [width]),
    builder.longs(TAG.height, [height]),
    builder.shorts(TAG.samplesPerPixel, stride),
    builder.shorts(TAG.bitsPerSample, ...forEachSample(depthOf(data))),
    builder.shorts(TAG.sampleFormat, ...forEachSample(float ? SAMPLE_FORMAT.float : SAMPLE_FORMAT.unsigned)),
    builder.shorts(TAG.photometric, channels === 3 ? PHOTOMETRIC.rgb : PHOTOMETRIC.blackIsZero),
    ...(alpha ? [builder.shorts(TAG.extraSamples, EXTRA_SAMPLE.alpha)] : []),
    builder.shorts(TAG.planarConfiguration, 1),
    builder.shorts(TAG.compression, COMPRESSION.deflate),
    builder.shorts(TAG.predictor, float ? PREDICTOR.none : PREDICTOR.horizontal),
    builder.longs(TAG.rowsPerStrip, [rowsPerStrip(image)]),
    builder.longs(
      TAG.stripOffsets,
      strips.map((strip) => builder.append(strip)),
    ),
    builder.longs(
      TAG.stripByteCounts,
      strips.map((strip) => strip.length),
    ),
    ...metadataFields(builder, metadata, exif),
  ])
  return { parts, notes: [] }
}

/** Each sample less that of the pixel on its left. */
function differences(samples: Samples, perRow: number, stride: number): Samples {
  const result = allocateSamples(depthOf(samples), samples.length)
  for (let row = 0; row < samples.length; row += perRow) {
    for (let i = row; i < row + stride; i++) result[i] = samples[i]
    for (let i = row + stride; i < row + perRow; i++) result[i] = samples[i] - samples[i - stride]
  }
  return result
}
