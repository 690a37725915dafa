import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { parseKernelSpec, type KernelSpec, type KnownKernelSpec } from '../src/contract/kernel-spec'
import { cropRaster, type Raster } from '../src/contract/raster'
import { buildKernel } from '../src/imaging/operators/kernels'
import { loadImage } from '../src/jobs/image-files'
import type { Pool } from '../src/jobs/pool'
import { loadSample, photograph } from './scenes'

export interface QualityCase {
  name: string
  blurred: Raster
  sharp: Raster
  kernel: KernelSpec
  /** The PSNR of other methods, by name. */
  peers: Record<string, number>
}

interface ListedCase {
  blurred: string
  sharp: string
  kernel: string
  psnr?: Record<string, number>
}

/** The cases that a folder's `cases.json` lists. */
export async function casesIn(pool: Pool, folder: string): Promise<QualityCase[]> {
  const listed = JSON.parse(await readFile(join(folder, 'cases.json'), 'utf8')) as ListedCase[]
  const load = async (name: string): Promise<Raster> => (await loadImage(pool, join(folder, name))).image
  return Promise.all(
    listed.map(async ({ blurred, sharp, kernel, psnr = {} }) => ({
      name: blurred,
      blurred: await load(blurred),
      sharp: await load(sharp),
      kernel: { type: 'file' as const, path: join(folder, kernel) },
      peers: psnr,
    })),
  )
}

/** The sharp samples, at a size that is quick to restore. */
export async function sharpSamples(pool: Pool): Promise<Record<string, Raster>> {
  const [cameraman, text, hubble] = await Promise.all(
    ['cameraman-256', 'text', 'hubble'].map((name) => loadSample(pool, name)),
  )
  return { cameraman, text, hubble: cropRaster(hubble, { x: 0, y: 0, width: 256, height: 256 }) }
}

export async function sampleCases(pool: Pool): Promise<QualityCase[]> {
  return Object.entries(await sharpSamples(pool)).flatMap(([name, scene]) =>
    ['disk:radius=3.5', 'motion:length=15,angle=30', 'gaussian:sigma=1.6'].flatMap((text) =>
      [0.01, 0.03].map((noise) => {
        const kernel = parseKernelSpec(text) as KnownKernelSpec
        return {
          name: `${name} ${kernel.type} ${noise}`,
          ...photograph(scene, buildKernel(kernel), noise, 8),
          kernel,
          peers: {},
        }
      }),
    ),
  )
}
