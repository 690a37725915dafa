import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { describe, expect, test } from 'vitest'
import { loadImage } from '../../src/jobs/image-files'
import { codecsEach, threadsWithin } from '../../src/jobs/wasm-memories'
import { dng, heic } from '../files/support/formats'
import { encoded, ramps } from '../files/support/pictures'
import { bundled, scratchFolder, testPool } from '../support/bundle'
import { saved } from '../support/stacks'

const scratch = scratchFolder()
const pool = testPool(32)

test('under Electron, a pool has fewer than 100 memories for any number of cores', () => {
  for (let cores = 1; cores <= 256; cores++) {
    const threads = threadsWithin(cores, true)
    expect([threads, threads * (2 + codecsEach(threads)) < 100]).toEqual([Math.min(cores, 32), true])
  }
})

describe.runIf(process.platform === 'linux')('as the system sees it', () => {
  /** Each memory ends in a guard of 4 GB or more that is never mapped. */
  const memories = () =>
    [...readFileSync('/proc/self/maps', 'latin1').matchAll(/^(\w+)-(\w+) ---p/gm)].filter(
      ([, from, to]) => parseInt(to, 16) - parseInt(from, 16) > 2 ** 32,
    ).length

  test('32 threads that have each read three formats hold one codec each', async () => {
    const files = [await encoded('webp', ramps()), dng(), await encoded('jpeg', ramps())]
    const before = memories()
    let most = 0
    for (const bytes of files) {
      await Promise.all(Array.from({ length: 32 }, () => loadImage(pool, { name: 'picture', bytes })))
      most = Math.max(most, memories() - before)
    }
    // Without a bound there would be 96. The count is of the whole process, and can be a few over.
    expect(most).toBeGreaterThan(0)
    expect(most).toBeLessThanOrEqual(36)
  })

  test.each([
    ['.heic', heic()],
    ['.dng', dng()],
  ])('a memory that cannot be had for %s is called that', async (ending, bytes) => {
    const input = saved(scratch, bytes, ending)
    const command = [process.execPath, bundled('cli.js'), 'restore', input, '-o', `${input}.png`, '--threads', '1']
    const limited = promisify(execFile)('sh', ['-c', 'ulimit -v 6000000 && exec "$@"', 'sh', ...command])
    await expect(limited).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/no room for more WebAssembly/),
    })
  })
})
