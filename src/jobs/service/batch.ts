import { THUMBNAIL_SIDE, type batchCalls } from '../../contract/api/batch'
import type { Handlers } from '../../contract/api/call'
import { InputError } from '../../contract/errors'
import { readRecord } from '../../files/batch/records'
import { listBatch, runBatch } from '../batch/run'
import type thumbnailTask from '../tasks/thumbnail'
import type { ServiceContext } from './context'

export function batchService({ pool, displayPool }: ServiceContext): Handlers<typeof batchCalls> {
  return {
    listBatch: (folders, { signal }) => listBatch(displayPool, folders, signal),

    async runBatch(request, { signal, onProgress }) {
      const outcome = await runBatch(pool, request, { signal, onEvent: onProgress })
      const { counts, findings, problems, seconds, estimate } = outcome
      return { counts, findings, problems, seconds, estimate }
    },

    batchThumbnail: ({ path }, { signal }) =>
      displayPool.run<typeof thumbnailTask>('thumbnail', { path, side: THUMBNAIL_SIDE }, { signal }),

    async batchReport({ folder, output }) {
      const report = (await readRecord(folder, output))?.making?.report
      if (!report) throw new InputError(`The record of ${output} is no longer in ${folder}.`)
      return report
    },
  }
}
