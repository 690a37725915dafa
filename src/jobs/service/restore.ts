import { mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Handlers } from '../../contract/api/call'
import type { Detection, restoreCalls } from '../../contract/api/restore'
import type { BlurEstimate } from '../../contract/estimate'
import { filesOf, type Settings } from '../../contract/settings'
import { writeKernelFile } from '../../files/kernel/file'
import { readSettingsFile, writeSettingsFile } from '../../files/settings-file'
import { settingsAfter } from '../restore/choose-kernels'
import { estimateBlur } from '../restore/find-blur'
import { saveImage } from '../image-files'
import { resolveKernel } from '../restore/kernel'
import { restoreImage } from '../restore/restore'
import type kernelPicture from '../tasks/kernel-picture'
import type { ServiceContext } from './context'

export function restoreService({ pool, displayPool, images }: ServiceContext): Handlers<typeof restoreCalls> {
  function save(id: number, path: string, signal: AbortSignal): Promise<string[]> {
    const { image, origin } = images.get(id)
    return saveImage(pool, path, image, { metadata: origin.metadata, overwrite: true, inputs: images.inputs(), signal })
  }

  return {
    async restore({ image: id, ...request }, { signal, onProgress }) {
      const { image, origin } = images.get(id)
      const restored = await restoreImage(
        pool,
        { image, name: origin.name, ...request },
        { signal, onEvent: onProgress },
      )
      const from = { ...origin, alsoRead: filesOf(request.settings) }
      return {
        observed: request.settings.simulate ? images.add(restored.observed, from) : undefined,
        images: restored.images.map((result) => images.add(result, from)),
        report: restored.report,
      }
    },

    async detectBlur({ image, options, settings }, controls) {
      const estimate = await estimateBlur(pool, images.get(image).image, options, controls)
      return { estimate, changes: changesAfter(estimate, settings) }
    },

    drawKernel: ({ kernel }, { signal }) => displayPool.run<typeof kernelPicture>('kernel-picture', kernel, { signal }),

    async saveKernel({ kernel, path }) {
      await writeKernelFile(path, (await resolveKernel(kernel)).kernel, { overwrite: true, inputs: images.inputs() })
    },

    saveImage: ({ image, path }, { signal }) => save(image, path, signal),

    async encodeImage({ image, name }, { signal }) {
      const folder = await mkdtemp(join(tmpdir(), 'deblur-'))
      try {
        const notes = await save(image, join(folder, name), signal)
        return { notes, bytes: await readFile(join(folder, name)) }
      } finally {
        await rm(folder, { recursive: true, force: true })
      }
    },

    readSettings: ({ path }) => readSettingsFile(path),

    writeSettings: ({ path, settings }) =>
      writeSettingsFile(path, settings, { overwrite: true, inputs: images.inputs() }),
  }
}

function changesAfter(estimate: BlurEstimate, settings: Settings): Detection['changes'] {
  if (estimate.verdict === 'sharp' || estimate.verdict === 'featureless') return {}
  const after = Object.entries(settingsAfter(estimate, settings))
  return Object.fromEntries(after.filter(([key, value]) => value !== settings[key as keyof Settings]))
}
