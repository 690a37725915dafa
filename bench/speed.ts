// npm run bench: our times beside the peers', on this machine, in one run.
import { spawnSync } from 'node:child_process'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { withDepth, type Raster } from '../src/contract/raster'
import { parseSettings } from '../src/contract/settings'
import { writeKernelFile } from '../src/files/kernel/file'
import { normalised } from '../src/imaging/operators/kernels'
import { saveImage } from '../src/jobs/image-files'
import type { Pool } from '../src/jobs/pool'
import { restoreImage } from '../src/jobs/restore/restore'
import { simulate } from '../src/jobs/restore/simulate'
import { shakeKernel } from './blind/shake-kernel'
import { fastest, timeRestore } from './command'
import { measureLoops } from './loops'
import { largeScene, loadSample, photograph } from './scenes'
import { rounded, runBenchmark } from './scratch'

const PROBLEM3_KERNEL = { type: 'gaussian', sigma: 4, size: 9 } as const

interface Peers {
  richardsonLucySeconds: number
  problem3Milliseconds: number
}

function measurePeers(...files: string[]): Peers | undefined {
  for (const python of ['/usr/bin/python3', 'python3']) {
    const { status, stdout } = spawnSync(python, ['bench/peers.py', ...files], { encoding: 'utf8' })
    if (status === 0) return JSON.parse(stdout) as Peers
  }
  console.log('No peers: they need Python with scikit-image, SciPy and PyWavelets.')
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
  const kernelPath = join(folder, 'kernel.txt')
  await writeKernelFile(kernelPath, kernel, { overwrite: false })
  const shoot = async (file: string, sample: string, width: number, height: number): Promise<Raster> => {
    const { blurred } = photograph(await largeScene(pool, sample, width, height), kernel, 0.01, 0)
    await saveImage(pool, join(folder, file), blurred, { overwrite: false })
    return blurred
  }
  const grey = await shoot('4.png', 'cameraman-256', 2000, 2000)
  const colour = await shoot('24.jpg', 'hubble', 6000, 4000)
  await shoot('2.4.jpg', 'hubble', 1897, 1265)
  const degrading = parseSettings({ kernel: PROBLEM3_KERNEL, noise: 0.001 })
  const paper = withDepth(await simulate(pool, await loadSample(pool, 'cameraman-256'), degrading), 16)
  await saveImage(pool, join(folder, 'problem3.png'), paper, { overwrite: false })

  console.log(`${cpus()[0].model}, ${pool.threads} threads, Node ${process.versions.node}`)
  const peers = measurePeers(join(folder, '4.png'), kernelPath, join(folder, 'problem3.png'))
  const rows: Record<string, object> = {}
  const show = (work: string, ours: number, against: number | undefined, note: string): void => {
    rows[work] = {
      ours: rounded(ours, 3),
      ...(against && { against: rounded(against, 3), 'times as fast': rounded(against / ours) }),
      note,
    }
  }
  const restore = (file: string, rounds: number, ...flags: string[]): ReturnType<typeof timeRestore> =>
    timeRestore(folder, file, ['--kernel', kernelPath, ...flags], rounds)

  const problem3 = await timeProblem3(pool, paper)
  show('Problem 3, ms per iteration', problem3.weak, peers?.problem3Milliseconds, 'against NumPy')
  show('Weak-MFISTA, ms per iteration', problem3.weak, problem3.fista, 'against FISTA')
  // One and two threads take turns, so that a slow spell hits both.
  const turns = Array.from({ length: 6 }, () => ['1', '2'].map((threads) => restore('4.png', 1, '--threads', threads)))
  const [one, two] = [0, 1].map((index) => fastest(turns.map((pair) => pair[index])))
  const [bestOne, bestTwo] = ['1', '2'].map((threads) => restore('4.png', 1, '--threads', threads, '--quality', 'best'))
  show('4 MP grey, s', two.seconds, peers?.richardsonLucySeconds, 'against Richardson-Lucy')
  show('4 MP grey, best, s', bestTwo.seconds, peers?.richardsonLucySeconds, 'against Richardson-Lucy')
  show('4 MP grey, two threads, s', two.seconds, one.seconds, 'against one')
  show('the same, solver alone, s', two.solverSeconds, one.solverSeconds, 'against one')
  show('the same, best, s', bestTwo.seconds, bestOne.seconds, 'against one')
  const [small, large] = [restore('2.4.jpg', 3), restore('24.jpg', 1)]
  show('24 MP colour JPEG, s per MP', large.seconds / 24, small.seconds / 2.4, 'against 2.4 MP')
  show('24 MP colour JPEG, peak MB', large.peakMegabytes, undefined, '')
  show('512×512 preview, grey, s', await timePreview(pool, grey, kernelPath), undefined, '')
  show('512×512 preview, colour, s', await timePreview(pool, colour, kernelPath), undefined, '')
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
