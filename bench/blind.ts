// npm run bench:blind -- FOLDER [flags of deblur batch]: what one click gains on each set of pairs in FOLDER.
// DEBLUR_KEEP names a folder to keep the results in.
import { existsSync, readdirSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { parseSettings } from '../src/contract/settings'
import { loadImage } from '../src/jobs/image-files'
import type { Pool } from '../src/jobs/pool'
import { settingsAfter } from '../src/jobs/restore/choose-kernels'
import { estimateBlur } from '../src/jobs/restore/find-blur'
import { restoreImage } from '../src/jobs/restore/restore'
import { restoreSet, summaryOf } from './blind/sets'
import { rounded, runBenchmark } from './scratch'

const [root, ...flags] = process.argv.slice(2)
const isSet = (folder: string): boolean => existsSync(join(folder, 'pairs.json'))

async function timeLargest(pool: Pool, sets: string[]): Promise<void> {
  const files = sets.flatMap((set) => readdirSync(join(set, 'blurred')).map((name) => join(set, 'blurred', name)))
  const [largest] = files.sort((a, b) => statSync(b).size - statSync(a).size)
  const { image } = await loadImage(pool, largest)
  const start = performance.now()
  const estimate = await estimateBlur(pool, image, {}, {}, { varying: 'auto' })
  const found = performance.now()
  await restoreImage(pool, { image, name: largest, settings: settingsAfter(estimate, parseSettings({})) })
  const [finding, restoring] = [found - start, performance.now() - found].map((time) => rounded(time / 1000, 1))
  console.log(`${basename(largest)}, ${image.width}×${image.height}: finding ${finding} s, restoring ${restoring} s`)
}

void runBenchmark(async (pool, scratch) => {
  if (!root) throw new Error('Name a folder with blurred/, sharp/ and pairs.json, or a folder of such folders.')
  const sets = isSet(root)
    ? [root]
    : readdirSync(root, 'utf8')
        .map((name) => join(root, name))
        .filter(isSet)
  const table: Record<string, Record<string, number>> = {}
  for (const set of sets) {
    const outcomes = await restoreSet(set, join(process.env.DEBLUR_KEEP ?? scratch, basename(set)), flags)
    for (const { name, verdict, gain } of outcomes)
      console.log(`${basename(set)}/${name}: ${verdict}, ${rounded(gain)} dB`)
    table[basename(set)] = summaryOf(outcomes)
  }
  console.table(table)
  await timeLargest(pool, sets)
})
