import { resolve } from 'node:path'
import { UsageError } from '../contract/errors'
import type { KernelSpec } from '../contract/kernel-spec'
import type { Settings } from '../contract/settings'
import { resolveKernel } from './restore/kernel'
import { checkSettings } from './restore/prepare'

export interface ReadSettings {
  settings: Settings
  /** On how the kernel files were read. */
  notes: string[]
}

/** For settings that serve many pictures: reads the kernel files once, and finds a fault before the first picture. */
export async function withKernelsRead(given: Settings): Promise<ReadSettings> {
  checkSettings(given)
  const { kernel, second, secondKernel, secondImage, mask, regions } = given
  if (given.simulate && kernel.type === 'auto') throw new UsageError('kernel: simulating a blur needs a kernel')
  const notes: string[] = []
  const read = async (spec: KernelSpec): Promise<KernelSpec> => {
    if (spec.type !== 'file') return spec
    const resolved = await resolveKernel(spec)
    notes.push(...resolved.notes)
    return resolved.spec
  }
  const settings = {
    ...given,
    kernel: await read(kernel),
    secondKernel: secondKernel && (second === 'kernel' || second === 'exposure') ? await read(secondKernel) : null,
    secondImage: secondImage && second === 'exposure' ? resolve(secondImage) : null,
    mask: mask && resolve(mask),
    regions: await Promise.all(regions.map(async (region) => ({ ...region, kernel: await read(region.kernel) }))),
    with: await Promise.all(
      given.with.map(async (shot) => ({ ...shot, image: resolve(shot.image), kernel: await read(shot.kernel) })),
    ),
  }
  return { settings, notes }
}
