import { stat } from 'node:fs/promises'
import { THUMBNAIL_SIDE, type batchCalls } from '../../contract/api/batch'
import type { Handlers } from '../../contract/api/call'
import { InputError } from '../../contract/errors'
import { readRecord } from '../../files/batch/records'
import { listBatch, runBatch } from '../batch/run'
import type thumbnailTask from '../tasks/thumbnail'
import { batchWork } from './batch-work'
import type { ServiceContext } from './context'

/** In bytes. Reading a larger file would take the memory that the picture on show needs. */
const LARGEST_THUMBNAILED = 256 * 2 ** 20

export function batchService(context: ServiceContext): Handlers<typeof batchCalls> {
  const { pool, displayPool, thumbnailPool } = context
  return {
    listBatch: (folders, { signal }) => listBatch(displayPool, folders, signal),

    async runBatch(request, { signal, onProgress }) {
      const outcome = await runBatch(pool, request, { signal, onEvent: onProgress })
      const { counts, findings, problems, seconds, estimate } = outcome
      return { counts, findings, problems, seconds, estimate }
    },

    async batchThumbnail({ path }, { signal }) {
      const found = await stat(path).catch(() => undefined)
      if (found && found.size > LARGEST_THUMBNAILED)
        throw new InputError(`${path} is too large to read for a thumbnail.`)
      return thumbnailPool.run<typeof thumbnailTask>('thumbnail', { path, side: THUMBNAIL_SIDE }, { signal })
    },

    async batchReport({ folder, output }) {
      const report = (await readRecord(folder, output))?.making?.report
      if (!report) throw new InputError(`The record of ${output} is no longer in ${folder}.`)
      return report
    },

    batchWork: (request, { signal }) => batchWork(context, request, signal),
  }
}
