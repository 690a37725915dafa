import { describeKernelSpec, type KernelSpec, type KnownKernelSpec } from '../../src/contract/kernel-spec'
import type { Raster } from '../../src/contract/raster'
import { parseSettings } from '../../src/contract/settings'
import { buildKernel, matrixSpec } from '../../src/imaging/operators/kernels'
import { psnr } from '../../src/imaging/metrics'
import { estimateBlur } from '../../src/jobs/restore/find-blur'
import type { Pool } from '../../src/jobs/pool'
import { restoreImage } from '../../src/jobs/restore/restore'
import type { Restoration } from '../../src/jobs/restore/types'
import { Random } from '../../src/solver/random'
import { casesIn, sampleCases, sharpSamples, type QualityCase } from '../quality-cases'
import { photograph } from '../scenes'
import { mean, rounded } from '../scratch'
import { alignedError } from './aligned-error'
import { shakeKernel } from './shake-kernel'

const AUTO: KernelSpec = { type: 'auto' }

function restore(pool: Pool, image: Raster, kernel: KernelSpec): Promise<Restoration> {
  return restoreImage(pool, { image, name: 'the image', settings: parseSettings({ kernel, quality: 'standard' }) })
}

async function simulatedCases(pool: Pool): Promise<QualityCase[]> {
  const shaken = Object.entries(await sharpSamples(pool)).flatMap(([name, scene], seed) =>
    [0.01, 0.03].map((noise) => {
      const kernel = shakeKernel(19, seed)
      const shots = photograph(scene, kernel, noise, 8)
      return { name: `${name} shake ${noise}`, ...shots, kernel: matrixSpec(kernel), peers: {} }
    }),
  )
  return [...(await sampleCases(pool)), ...shaken]
}

/** The error with the estimated kernel over that with the true one, and the gain over the blurred input. */
async function measureErrors(pool: Pool, cases: QualityCase[]): Promise<void> {
  const rows = []
  for (const { name, blurred, sharp, kernel } of cases) {
    const [blind, known] = await Promise.all([AUTO, kernel].map((spec) => restore(pool, blurred, spec)))
    const error = alignedError(blind.images[0], sharp)
    rows.push({
      name,
      found: describeKernelSpec(blind.report.settings.kernel),
      verdict: blind.report.estimate?.verdict,
      ratio: rounded(error / alignedError(known.images[0], sharp)),
      'gain, dB': rounded(10 * Math.log10(alignedError(blurred, sharp) / error)),
    })
  }
  console.table(rows)
  const ratios = rows.map(({ ratio }) => ratio)
  console.log(`Error ratio at most 2: ${ratios.filter((ratio) => ratio <= 2).length} of ${rows.length}`)
  console.log(`Error ratio: mean ${rounded(mean(ratios))}, worst ${Math.max(...ratios)}`)
  console.log(`Least gain over the blurred input: ${Math.min(...rows.map((row) => row['gain, dB']))} dB`)
}

/** How far a found disk or motion is from the true one; Infinity if another model was chosen. */
function deviation(found: KnownKernelSpec, truth: KnownKernelSpec): { percent: number; degrees: number } {
  if (found.type === 'disk' && truth.type === 'disk') {
    return { percent: 100 * Math.abs(found.radius / truth.radius - 1), degrees: 0 }
  }
  if (found.type !== 'motion' || truth.type !== 'motion') return { percent: Infinity, degrees: Infinity }
  const turn = Math.abs(found.angle - truth.angle)
  return { percent: 100 * Math.abs(found.length / truth.length - 1), degrees: Math.min(turn, 180 - turn) }
}

/** A disk and a motion of seeded size on each scene, with the model left to be chosen. */
async function measureParameters(pool: Pool, scenes: Raster[]): Promise<void> {
  const random = new Random(1)
  const deviations = []
  for (const [seed, scene] of scenes.entries()) {
    const truths: KnownKernelSpec[] = [
      { type: 'disk', radius: random.between(2, 8) },
      { type: 'motion', length: random.between(7, 29), angle: random.between(0, 180) },
    ]
    for (const truth of truths) {
      const { blurred } = photograph(scene, buildKernel(truth), 0.01, 8, seed)
      deviations.push(deviation((await estimateBlur(pool, blurred)).kernel, truth))
    }
  }
  const right = deviations.filter(({ percent, degrees }) => percent <= 10 && degrees <= 3)
  const [percent, degrees] = (['percent', 'degrees'] as const).map((key) => Math.max(...right.map((row) => row[key])))
  console.log(
    `Disks and motions within 10 % and 3°: ${right.length} of ${deviations.length}; ` +
      `the worst of those is off by ${rounded(percent, 1)} % and ${rounded(degrees, 1)}°`,
  )
}

async function measureSharp(pool: Pool, scenes: Raster[]): Promise<void> {
  const scores = []
  for (const scene of scenes) scores.push(psnr((await restore(pool, scene, AUTO)).images[0], scene))
  console.log(`Sharp images kept at 40 dB or more: ${scores.filter((score) => score >= 40).length} of ${scores.length}`)
}

/** Prints how well the blur is found, on a folder's `cases.json` or on cases made from the shipped samples. */
export async function measureBlind(pool: Pool, folder?: string): Promise<void> {
  const cases = folder ? await casesIn(pool, folder) : await simulatedCases(pool)
  const sameAs = (a: Raster) => (b: Raster) => Buffer.compare(Buffer.from(a.data), Buffer.from(b.data)) === 0
  const scenes = cases.map(({ sharp }) => sharp).filter((scene, i, all) => all.findIndex(sameAs(scene)) === i)
  await measureErrors(pool, cases)
  await measureParameters(pool, scenes)
  await measureSharp(pool, scenes)
}
