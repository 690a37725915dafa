// npm run bench:batch: two threads against one on 100 small images, then memory over 5,000.
import { execFileSync } from 'node:child_process'
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { performance } from 'node:perf_hooks'
import { describeCounts, type BatchEvent } from '../src/contract/batch'
import { parseKernelSpec } from '../src/contract/kernel-spec'
import { cropRaster, withDepth } from '../src/contract/raster'
import { parseSettings } from '../src/contract/settings'
import { readImageFile } from '../src/files/read-image'
import { encodeImage } from '../src/files/write-image'
import { runBatch } from '../src/jobs/batch/run'
import { Pool } from '../src/jobs/pool'
import { simulate } from '../src/jobs/restore/simulate'

const KERNEL = 'disk:radius=3'
const SETTINGS = parseSettings({ kernel: parseKernelSpec(KERNEL) })
const SPEED = { files: 100, side: 256 }
/** How often each is timed. Finding the blur of every file, as by default, takes far longer than restoring it. */
const REPEATS = { [KERNEL]: 3, auto: 1 }
const MEMORY = { files: 5000, side: 64, stretches: 10 }

/** Different crops of a blurred sample. */
async function fill(pool: Pool, folder: string, { files, side }: { files: number; side: number }): Promise<void> {
  const blurred = withDepth(
    await simulate(pool, (await readImageFile('resources/samples/clock-motion.png')).image, SETTINGS),
    8,
  )
  await mkdir(folder)
  for (let i = 0; i < files; i++) {
    const [x, y] = [(i * 37) % (blurred.width - side + 1), (i * 53) % (blurred.height - side + 1)]
    const { parts } = await encodeImage('png', cropRaster(blurred, { x, y, width: side, height: side }))
    await writeFile(join(folder, `${i}.png`), parts)
  }
}

/** The whole command, start-up included. */
function secondsFor(input: string, output: string, kernel: string, threads: number): number {
  const command = ['batch', input, '-o', output, '--kernel', kernel, '--threads', String(threads)]
  const started = performance.now()
  execFileSync(process.execPath, [join(__dirname, 'cli.js'), ...command], { stdio: 'pipe' })
  return (performance.now() - started) / 1000
}

async function measureSpeed(pool: Pool, scratch: string): Promise<void> {
  const input = join(scratch, 'speed')
  await fill(pool, input, SPEED)
  console.log(`${SPEED.files} grey images of ${SPEED.side}×${SPEED.side}`)
  for (const [kernel, repeats] of Object.entries(REPEATS)) {
    const best = [Infinity, Infinity]
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (const threads of [1, 2]) {
        const output = await mkdtemp(`${input}-`)
        best[threads - 1] = Math.min(best[threads - 1], secondsFor(input, output, kernel, threads))
      }
    }
    const [one, two] = best
    console.log(`  ${kernel}: one thread ${one.toFixed(2)} s, two ${two.toFixed(2)} s, ${(one / two).toFixed(2)}×`)
  }
}

async function measureMemory(pool: Pool, scratch: string): Promise<void> {
  const input = join(scratch, 'memory')
  await fill(pool, input, MEMORY)
  const peaks = new Array<number>(MEMORY.stretches).fill(0)
  const onEvent = (event: BatchEvent): void => {
    if (event.type !== 'progress') return
    const stretch = Math.min(MEMORY.stretches - 1, Math.floor(event.fraction * MEMORY.stretches))
    peaks[stretch] = Math.max(peaks[stretch], Math.round(process.memoryUsage.rss() / 2 ** 20))
  }
  const before = performance.eventLoopUtilization()
  const { counts, seconds } = await runBatch(pool, { input, output: `${input}-out`, settings: SETTINGS }, { onEvent })
  const busy = Math.round(100 * performance.eventLoopUtilization(before).utilization)
  console.log(`${MEMORY.files} grey images of ${MEMORY.side}×${MEMORY.side}, two threads`)
  console.log(`  ${describeCounts(counts)} in ${seconds.toFixed(1)} s, the main thread busy for ${busy} % of it`)
  console.log(`  peak resident memory per ${MEMORY.files / MEMORY.stretches} files, MB: ${peaks.join(' ')}`)
}

async function main(): Promise<void> {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`)
  const scratch = await mkdtemp(join(tmpdir(), 'deblur-bench-'))
  const pool = new Pool({ threads: 2 })
  const only = process.argv[2]
  try {
    if (only !== 'memory') await measureSpeed(pool, scratch)
    if (only !== 'speed') await measureMemory(pool, scratch)
  } finally {
    await pool.close()
    await rm(scratch, { recursive: true })
  }
}

void main()
