import { join } from 'node:path'
import type { BatchWork } from '../../contract/api/batch'
import type { InputFormat } from '../../contract/formats'
import { depthOf } from '../../contract/raster'
import { filesOf, settingsSchema, type Settings } from '../../contract/settings'
import { isLeftAlone } from '../../contract/stack'
import { digestOfFile } from '../../files/batch/digest'
import { readRecord, type Making } from '../../files/batch/records'
import { lookOf } from '../../files/colour/display'
import { loadImage } from '../image-files'
import type { ServiceContext } from './context'
import { changesAfter } from './detection'

const LOSSLESS: InputFormat[] = ['png', 'tiff']

/** A recipe has digests in place of kernels and files. The report has them as they were used. */
function settingsOf({ recipe, report: { settings: used } }: Making): Settings | undefined {
  const asked = settingsSchema.safeParse(recipe).data
  return (
    asked && {
      ...asked,
      kernel: asked.kernel.type === 'auto' && asked.regions.length === 0 ? asked.kernel : used.kernel,
      secondKernel: asked.secondKernel && used.secondKernel,
      secondImage: used.secondImage,
      with: used.with ?? [],
      mask: used.mask ?? null,
      regions: asked.regions.length > 0 ? used.regions : [],
    }
  )
}

/** Reads back what a batch made of an open image, so that none of it is done again. */
export async function batchWork(
  { displayPool, images }: ServiceContext,
  { image: id, folder, output }: { image: number; folder: string; output: string },
  signal: AbortSignal,
): Promise<BatchWork | null> {
  const { image, origin } = images.get(id)
  const { making, digest } = (await readRecord(folder, output)) ?? {}
  const settings = making && settingsOf(making)
  if (!making || !settings || !origin.path || origin.stack) return null
  const path = join(folder, output)
  const digests = await Promise.all([origin.path, path].map((file) => digestOfFile(file).catch(() => '')))
  if (digests[0] !== making.inputDigest || digests[1] !== digest) return null

  const { report } = making
  const estimate = settings.kernel.type === 'auto' ? report.estimate : undefined
  const detection = estimate && { estimate, changes: changesAfter(estimate, settings) }
  if (isLeftAlone(report)) return { settings, detection }
  const file = await loadImage(displayPool, path, signal)
  const isLossy = !LOSSLESS.includes(file.format) || depthOf(file.image.data) !== depthOf(image.data)
  const look = isLossy ? lookOf(file) : origin.look
  const restored = images.add(file.image, { ...origin, look, alsoRead: filesOf(settings) })
  return { settings, detection, result: { images: [restored], report, isLossy } }
}
