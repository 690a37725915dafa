// npm run bench [-- PHOTO]: our times beside the peers', on this machine, in one run. PHOTO is a shaken colour JPEG;
// without it, one of 11 megapixels is simulated.
import { spawnSync } from 'node:child_process'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { withDepth, type Kernel, type Raster } from '../src/contract/raster'
import { parseSettings } from '../src/contract/settings'
import { writeKernelFile } from '../src/files/kernel/file'
import { normalised } from '../src/imaging/operators/kernels'
import { saveImage } from '../src/jobs/image-files'
import type { Pool } from '../src/jobs/pool'
import { restoreImage } from '../src/jobs/restore/restore'
import { simulate } from '../src/jobs/restore/simulate'
import { shakeKernel } from './blind/shake-kernel'
import { timeRestore, type CommandCost } from './command'
import { measureLoops } from './loops'
import { largeScene, loadSample, photograph, tinted } from './scenes'
import { rounded, runBenchmark } from './scratch'

const PROBLEM3_KERNEL = { type: 'gaussian', sigma: 4, size: 9 } as const

/** The time that bench/peers.py prints, if Python and its libraries are there. */
function timePeer(...args: string[]): number | undefined {
  for (const python of ['/usr/bin/python3', 'python3']) {
    const { status, stdout } = spawnSync(python, ['bench/peers.py', ...args], { encoding: 'utf8' })
    if (status === 0) return Number(stdout)
  }
  console.log(`No peer for ${args[0]}: it needs Python with scikit-image, SciPy and PyWavelets.`)
  return undefined
}

/** Milliseconds per iteration on Problem 3. The methods take turns, so that a slow spell hits both. */
async function timeProblem3(pool: Pool, image: Raster): Promise<Record<'fista' | 'weak', number>> {
  const settings = parseSettings({
    kernel: PROBLEM3_KERNEL,
    second: 'shifted-l1',
    boundary: 'reflect',
    lambda: 2e-5,
    precision: 'f64',
    iterations: 300,
    tolerance: 0,
  })
  const best = { fista: Infinity, weak: Infinity }
  for (let round = 0; round < 12; round++) {
    for (const method of ['fista', 'weak'] as const) {
      const [run] = (await restoreImage(pool, { image, name: 'Problem 3', settings, compare: [method] })).report.runs
      best[method] = Math.min(best[method], (1000 * run.seconds) / run.iterations)
    }
  }
  return best
}

/** The median seconds from asking for a region to having its picture, in a pool that has been used. */
async function timePreview(pool: Pool, image: Raster, path: string): Promise<number> {
  const request = { image, name: 'preview', settings: parseSettings({ kernel: { type: 'file', path } }) }
  const times: number[] = []
  for (let round = 0; round < 7; round++) {
    const start = performance.now()
    await restoreImage(pool, { ...request, region: { x: 700, y: 700, width: 512, height: 512 } })
    times.push((performance.now() - start) / 1000)
  }
  return times.sort((a, b) => a - b)[3]
}

void runBenchmark(async (pool, folder) => {
  // Like a measured kernel, it has no zero to skip.
  const kernel = normalised(
    19,
    19,
    shakeKernel(19, 1).values.map((value) => value + 1e-6),
  )
  const saveKernel = async (blur: Kernel): Promise<string> => {
    await writeKernelFile(join(folder, `kernel-${blur.width}.txt`), blur, { overwrite: false })
    return join(folder, `kernel-${blur.width}.txt`)
  }
  const kernelPath = await saveKernel(kernel)
  const save = async (file: string, image: Raster): Promise<string> => {
    await saveImage(pool, join(folder, file), image, { overwrite: false })
    return join(folder, file)
  }
  const shoot = async (sample: string, width: number, height: number, blur = kernel, noise = 0.01): Promise<Raster> =>
    photograph(await largeScene(pool, sample, width, height), blur, noise, 0).blurred
  const [grey, stars] = [await shoot('cameraman-256', 2000, 2000), await shoot('hubble', 6000, 4000)]
  const [greyPath, starsPath] = [await save('4.png', grey), await save('stars.jpg', stars)]
  const [longKernel, longestKernel] = [shakeKernel(61, 1), shakeKernel(201, 1)]
  const [longKernelPath, longestKernelPath] = [await saveKernel(longKernel), await saveKernel(longestKernel)]
  // The longest kernel has the largest tiles, and so takes the most memory.
  const scene = tinted(await largeScene(pool, 'cameraman-256', 6000, 4000))
  const largestPath = await save('24.jpg', photograph(scene, longestKernel, 0.005, 0).blurred)
  const photo = process.argv[2] ?? (await save('11.jpg', await shoot('hubble', 4096, 2716, longKernel, 0.005)))
  const degrading = parseSettings({ kernel: PROBLEM3_KERNEL, noise: 0.001 })
  const paper = withDepth(await simulate(pool, await loadSample(pool, 'cameraman-256'), degrading), 16)

  console.log(`${cpus()[0].model}, ${pool.threads} threads, Node ${process.versions.node}`)
  const rows: Record<string, object> = {}
  const show = (work: string, ours: number, peer?: string, against?: number): void => {
    rows[work] = {
      ours: rounded(ours, 3),
      ...(against && { against: rounded(against, 3), 'times as fast': rounded(against / ours), peer }),
    }
    // The run takes minutes, and one that is cut short should not be in vain.
    console.log(work, JSON.stringify(rows[work]))
  }
  const restore = (path: string, rounds: number, ...flags: string[]): CommandCost =>
    timeRestore(folder, path, flags, rounds)
  const [given, best] = [
    ['--kernel', kernelPath, '--quality', 'standard'],
    ['--quality', 'best'],
  ]

  const [two, one] = [2, 1].map((threads) => restore(photo, 2, '--threads', `${threads}`))
  const photoLucy = timePeer('lucy', photo, longKernelPath)
  const photoBest = restore(photo, 1, ...best)
  show('Photo, no options, s', two.seconds, 'Richardson-Lucy', photoLucy)
  show('Photo, best, s', photoBest.seconds, 'Richardson-Lucy', photoLucy)
  show('Photo, two threads, s', two.seconds, 'one thread', one.seconds)
  show('Photo, the solver alone, s', two.solverSeconds, 'one thread', one.solverSeconds)
  show('Photo, best, peak MB', photoBest.peakMegabytes)

  const greyLucy = timePeer('lucy', greyPath, kernelPath)
  show('4 MP grey, s', restore(greyPath, 4, ...given).seconds, 'Richardson-Lucy', greyLucy)
  show('4 MP grey, best, s', restore(greyPath, 1, ...given, ...best).seconds, 'Richardson-Lucy', greyLucy)

  const problem3 = await timeProblem3(pool, paper)
  show('Problem 3, ms per iteration', problem3.weak, 'NumPy', timePeer('problem3', await save('problem3.png', paper)))
  show('Weak-MFISTA, ms per iteration', problem3.weak, 'FISTA', problem3.fista)

  const largest = {
    '24 MP star field': [starsPath, ...given],
    '24 MP colour, 200 pixels of shake, best': [largestPath, '--kernel', longestKernelPath, ...best],
  }
  for (const [name, [path, ...flags]] of Object.entries(largest)) {
    const { seconds, peakMegabytes } = restore(path, 1, ...flags)
    show(`${name}, s`, seconds)
    show(`${name}, peak MB`, peakMegabytes)
  }
  show('512×512 preview, grey, s', await timePreview(pool, grey, kernelPath))
  show('512×512 preview, colour, s', await timePreview(pool, stars, kernelPath))
  console.table(rows)

  console.table(
    measureLoops().map(({ loop, nanosecondsPerPixel: time, flops, bytes }) => ({
      loop,
      'ns per pixel': rounded(time),
      'GFLOP/s': rounded(flops / time, 1),
      'GB/s': rounded(bytes / time, 1),
    })),
  )
})
