import { createReadStream } from 'node:fs'
import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { allocateSamples, depthOf, type Raster } from '../contract/raster'
import type { InputFormat } from '../contract/formats'
import { explained } from '../files/faults'
import { signatureOf } from '../files/formats/detect'
import { gunzipped, isGzip } from '../files/formats/gzip'
import { stripsOf } from '../files/formats/jpeg/strips'
import { excessOf, outputFormatOf } from '../files/formats/table'
import type { ImageFile, Metadata } from '../files/image-file'
import { writeSafely, type WriteOptions } from '../files/safe-write'
import type { TaskRunner } from './pool'
import { sharesOf } from './shares'
import type stripsTask from './tasks/jpeg-strips'
import type loadTask from './tasks/load-image'
import type { ImageSource } from './tasks/load-image'
import type saveTask from './tasks/save-image'

export type { ImageFile, ImageSource, Metadata }

export interface SaveOptions extends WriteOptions {
  metadata?: Metadata
  jpegQuality?: number
  /** The file that the picture is, if it was left alone. In the same format it is copied, and so loses nothing. */
  original?: { source: ImageSource; format: InputFormat }
  signal?: AbortSignal
}

export const COPIED_NOTE = 'The picture was left alone, so its file was copied unchanged.'

export const nameOf = (source: ImageSource): string => (typeof source === 'string' ? source : source.name)

/** The same source, in memory that a worker can read without a copy of its own. */
export function sharedSource(source: ImageSource): ImageSource {
  if (typeof source === 'string' || source.bytes.buffer instanceof SharedArrayBuffer) return source
  const bytes = allocateSamples(8, source.bytes.length) as Uint8Array
  bytes.set(source.bytes)
  return { ...source, bytes }
}

/** What a copy of the source holds. No output is under gzip, so that is taken off. */
export async function* contentOf(source: ImageSource): AsyncGenerator<Uint8Array> {
  if (typeof source !== 'string') return yield isGzip(source.bytes) ? gunzipped(source.bytes) : source.bytes
  try {
    const start = await signatureOf(source)
    const stream = createReadStream(source, { highWaterMark: 2 ** 20 })
    // The pipeline's errors come out of its last stream.
    yield* start && isGzip(start) ? pipeline(stream, createGunzip(), () => undefined) : stream
  } catch (error) {
    throw explained(error, source, 'read')
  }
}

/** Of a stack, without `plane`, the first plane with a note that says so. */
export function loadImage(
  pool: TaskRunner,
  source: ImageSource,
  signal?: AbortSignal,
  plane?: number,
): Promise<ImageFile> {
  return pool.run<typeof loadTask>('load-image', { source, plane }, { signal })
}

/** The strips of a large JPEG whose samples need no conversion. Other encoders use Node's own threads. */
async function encodedByAll(
  pool: TaskRunner,
  path: string,
  image: Raster,
  { jpegQuality, signal }: SaveOptions,
): Promise<Uint8Array[] | undefined> {
  const isReady = depthOf(image.data) === 8 && !image.alpha && image.data.buffer instanceof SharedArrayBuffer
  if (outputFormatOf(path) !== 'jpeg' || !isReady || excessOf('jpeg', image)) return undefined
  const parts = sharesOf(pool, stripsOf(image)).map((tops) =>
    pool.run<typeof stripsTask>('jpeg-strips', { path, image, tops, jpegQuality }, { signal }),
  )
  return (await Promise.all(parts)).flat()
}

/** Writes `image` in the format that the extension names, and returns notes on what that format could not hold. */
export async function saveImage(
  pool: TaskRunner,
  path: string,
  image: Raster,
  options: SaveOptions,
): Promise<string[]> {
  const { metadata = {}, jpegQuality, original, overwrite, inputs, signal } = options
  if (original?.format === outputFormatOf(path)) {
    await writeSafely(path, contentOf(original.source), options)
    return [COPIED_NOTE]
  }
  const jpegStrips = await encodedByAll(pool, path, image, options)
  const request = { path, image, metadata, jpegQuality, jpegStrips, overwrite, inputs, threads: pool.threads }
  return pool.run<typeof saveTask>('save-image', request, { signal })
}
