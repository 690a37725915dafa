import { mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { CallOptions, Handlers } from '../../contract/api/call'
import type { Detection, restoreCalls, Saving } from '../../contract/api/restore'
import { leavesAlone, type BlurEstimate, type EstimateOptions } from '../../contract/estimate'
import type { RestoreEvent } from '../../contract/events'
import type { Raster } from '../../contract/raster'
import { filesOf, type Settings } from '../../contract/settings'
import { channelOf } from '../../contract/stack'
import { writeKernelFile } from '../../files/kernel/file'
import { readSettingsFile, writeSettingsFile } from '../../files/settings-file'
import { settingsAfter } from '../restore/choose-kernels'
import { estimateBlur } from '../restore/find-blur'
import { COPIED_NOTE, saveImage } from '../image-files'
import { restoreFile } from '../restore-file'
import { resolveKernel } from '../restore/kernel'
import { restoreImage } from '../restore/restore'
import { clearestPlane } from '../stack/channels'
import type kernelPicture from '../tasks/kernel-picture'
import type { ServiceContext } from './context'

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

  /** Of a stack, the plane that the command line would look in, unless the user points at the one on show. */
  async function pictureToSearch(
    id: number,
    { region, point, mask }: EstimateOptions,
    signal: AbortSignal,
  ): Promise<Raster> {
    const { image, origin } = images.get(id)
    const { source, stack, plane = 0 } = origin
    if (!source || !stack || region || point || mask) return image
    return (await clearestPlane(pool, { source, stack }, channelOf(stack, plane), signal)).image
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
      const picture = await pictureToSearch(image, options, controls.signal)
      const size = options.size ?? (settings.kernel.type === 'auto' ? settings.kernel.size : undefined)
      const circumstances = { capture: images.get(image).origin.capture, varying: settings.varying }
      const estimate = await estimateBlur(pool, picture, { ...options, size }, controls, circumstances)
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

function changesAfter(estimate: BlurEstimate, settings: Settings): Detection['changes'] {
  if (leavesAlone(estimate)) return {}
  const after = Object.entries(settingsAfter(estimate, settings))
  return Object.fromEntries(after.filter(([key, value]) => !isDeepStrictEqual(value, settings[key as keyof Settings])))
}
