import type { Raster } from '../contract/raster'
import type { ImageFile, Metadata } from '../files/image-file'
import type { WriteOptions } from '../files/safe-write'
import type { TaskRunner } from './pool'
import type loadTask from './tasks/load-image'
import type { ImageSource } from './tasks/load-image'
import type saveTask from './tasks/save-image'

export type { ImageFile, ImageSource, Metadata }

export interface SaveOptions extends WriteOptions {
  metadata?: Metadata
  signal?: AbortSignal
}

export function loadImage(pool: TaskRunner, source: ImageSource, signal?: AbortSignal): Promise<ImageFile> {
  return pool.run<typeof loadTask>('load-image', source, { signal })
}

/** Writes `image` in the format that the extension names, and returns notes on what that format could not hold. */
export function saveImage(pool: TaskRunner, path: string, image: Raster, options: SaveOptions): Promise<string[]> {
  const { metadata = {}, overwrite, inputs, signal } = options
  const request = { path, image, metadata, overwrite, inputs, threads: pool.threads }
  return pool.run<typeof saveTask>('save-image', request, { signal })
}
