import { existsSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { UsageError } from '../contract/errors'
import type { Raster } from '../contract/raster'
import { identityOf } from '../files/batch/identity'
import { explained } from '../files/faults'
import { checkOutput, writeSafely } from '../files/safe-write'
import { saveImage, type SaveOptions } from '../jobs/image-files'
import type { Pool } from '../jobs/pool'

export interface OutputRequest {
  imagePaths?: string[]
  /** A folder to make for the outputs, once there is something to write. */
  folder?: string
  report?: string
  overwrite?: boolean
  /** Files that are never replaced. */
  inputs?: string[]
}

export interface Outputs {
  /** One image for each path. Gives notes on what their format could not hold. */
  writeImages(pool: Pool, images: Raster[], options: Pick<SaveOptions, 'metadata' | 'signal'>): Promise<string[]>
  writeReport(report: object): Promise<void>
}

/** Refuses, before any work is done, outputs that could not be written. */
export async function reserveOutputs(request: OutputRequest): Promise<Outputs> {
  const { imagePaths = [], folder, report, overwrite = false, inputs = [] } = request
  const writing = { overwrite, inputs }
  if (report !== undefined && imagePaths.some((path) => identityOf(path) === identityOf(report))) {
    throw new UsageError(`--report ${report} is also the name of an output image`)
  }
  const newFolder = folder === undefined || existsSync(folder) ? undefined : resolve(folder)
  for (const path of imagePaths.concat(report ?? [])) {
    if (dirname(resolve(path)) !== newFolder) await checkOutput(path, writing)
  }

  async function makeFolder(): Promise<void> {
    if (newFolder === undefined) return
    try {
      await mkdir(newFolder, { recursive: true })
    } catch (error) {
      throw explained(error, newFolder, 'written')
    }
  }

  return {
    async writeImages(pool, images, options) {
      await makeFolder()
      const notes = []
      for (const [index, path] of imagePaths.entries()) {
        notes.push(...(await saveImage(pool, path, images[index], { ...writing, ...options })))
      }
      return notes
    },

    async writeReport(contents) {
      if (report === undefined) return
      await makeFolder()
      await writeSafely(report, `${JSON.stringify(contents)}\n`, writing)
    },
  }
}
