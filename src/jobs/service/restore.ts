import { mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { CallOptions, Handlers } from '../../contract/api/call'
import type { restoreCalls, Saving } from '../../contract/api/restore'
import type { RestoreEvent } from '../../contract/events'
import { filesOf } from '../../contract/settings'
import { writeKernelFile } from '../../files/kernel/file'
import { readSettingsFile, writeSettingsFile } from '../../files/settings-file'
import { COPIED_NOTE, saveImage } from '../image-files'
import { restoreFile } from '../restore-file'
import { resolveKernel } from '../restore/kernel'
import { restoreImage } from '../restore/restore'
import type kernelPicture from '../tasks/kernel-picture'
import type { ServiceContext } from './context'
import { changesAfter, detectBlur } from './detection'

export function restoreService({ pool, displayPool, images }: ServiceContext): Handlers<typeof restoreCalls> {
  async function save(
    request: Saving,
    path: string,
    { signal, onProgress }: Required<CallOptions<number>>,
  ): Promise<string[]> {
    const { image, origin } = images.get(request.image)
    const { source, format, metadata } = origin
    const [overwrite, inputs] = [true, images.inputs()]
    if (request.stack && source) {
      const protect = [...inputs, ...Object.values(request.stack.ofChannel).flatMap(filesOf)]
      const onEvent = (event: RestoreEvent): void => void (event.type === 'progress' && onProgress(event.fraction))
      const whole = { ...request.stack, input: source, output: path, overwrite, protect }
      onProgress(0)
      return (await restoreFile(pool, whole, { signal, onEvent })).notes
    }
    const original = request.unchanged && source && format ? { source, format } : undefined
    const notes = await saveImage(pool, path, image, {
      overwrite,
      inputs,
      signal,
      metadata,
      original,
      jpegQuality: request.jpegQuality,
    })
    // The window has said so already.
    return notes.filter((note) => note !== COPIED_NOTE)
  }

  return {
    async restore({ image: id, ...request }, { signal, onProgress }) {
      const { image, origin } = images.get(id)
      const restored = await restoreImage(
        pool,
        { image, name: origin.name, capture: origin.capture, ...request },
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
      const estimate = await detectBlur(pool, images.get(image), options, settings, controls)
      return { estimate, changes: changesAfter(estimate, settings) }
    },

    drawKernel: ({ kernel }, { signal }) => displayPool.run<typeof kernelPicture>('kernel-picture', kernel, { signal }),

    async saveKernel({ kernel, path }) {
      await writeKernelFile(path, (await resolveKernel(kernel)).kernel, { overwrite: true, inputs: images.inputs() })
    },

    saveImage: ({ path, ...request }, controls) => save(request, path, controls),

    async encodeImage({ name, ...request }, controls) {
      const folder = await mkdtemp(join(tmpdir(), 'deblur-'))
      try {
        const notes = await save(request, join(folder, name), controls)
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
