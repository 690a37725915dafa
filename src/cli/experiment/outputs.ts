import { existsSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { UsageError } from '../../contract/errors'
import type { Raster } from '../../contract/raster'
import { explained } from '../../files/faults'
import { checkOutput, writeSafely } from '../../files/safe-write'
import { saveImage, type SaveOptions } from '../../jobs/image-files'
import type { Pool } from '../../jobs/pool'
import type { ExperimentFlags } from './flags'

export interface Outputs {
  /** One image for each name, if a folder was asked for. Gives notes on what PNG could not hold. */
  writeImages(pool: Pool, images: Raster[], options: Pick<SaveOptions, 'metadata' | 'signal'>): Promise<string[]>
  writeReport(report: object): Promise<void>
}

/** Refuses, before any work is done, outputs that could not be written. */
export async function reserveOutputs(
  { output: folder, report, overwrite = false }: ExperimentFlags,
  inputs: string[] = [],
  imageNames: string[] = [],
): Promise<Outputs> {
  const writing = { overwrite, inputs }
  const imagePaths = folder === undefined ? [] : imageNames.map((name) => join(folder, `${name}.png`))
  if (report !== undefined && imagePaths.some((path) => resolve(path) === resolve(report))) {
    throw new UsageError(`--report ${report} is also the name of an output image`)
  }
  const newFolder = folder === undefined || existsSync(folder) ? undefined : resolve(folder)
  for (const path of imagePaths.concat(report ?? [])) {
    if (dirname(resolve(path)) !== newFolder) await checkOutput(path, writing)
  }

  return {
    async writeImages(pool, images, options) {
      try {
        if (newFolder) await mkdir(newFolder, { recursive: true })
      } catch (error) {
        throw explained(error, folder!, 'written')
      }
      const notes = []
      for (const [index, path] of imagePaths.entries()) {
        notes.push(...(await saveImage(pool, path, images[index], { ...writing, ...options })))
      }
      return notes
    },

    async writeReport(contents) {
      if (report !== undefined) await writeSafely(report, `${JSON.stringify(contents)}\n`, writing)
    },
  }
}
