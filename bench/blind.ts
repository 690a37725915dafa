// npm run bench:blind -- FOLDER [flags of deblur batch]: what one click gains on each set of pairs in FOLDER.
// DEBLUR_KEEP names a folder to keep the results in.
import { existsSync, readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { calibrationOf, restoreSet, summaryOf, type Outcome } from './blind/sets'
import { rounded, runBenchmark } from './scratch'

const [root, ...flags] = process.argv.slice(2)
const isSet = (folder: string): boolean => existsSync(join(folder, 'pairs.json'))

void runBenchmark(async (pool, scratch) => {
  if (!root) throw new Error('Name a folder with blurred/, sharp/ and pairs.json, or a folder of such folders.')
  const sets = isSet(root)
    ? [root]
    : readdirSync(root, 'utf8')
        .map((name) => join(root, name))
        .filter(isSet)
  const table: Record<string, Record<string, number>> = {}
  const all: Outcome[] = []
  for (const set of sets) {
    const outcomes = await restoreSet(pool, set, join(process.env.DEBLUR_KEEP ?? scratch, basename(set)), flags)
    for (const { name, estimate, gain } of outcomes)
      console.log(`${basename(set)}/${name}: ${estimate?.verdict} at ${estimate?.confidence}, ${rounded(gain)} dB`)
    table[basename(set)] = summaryOf(outcomes)
    all.push(...outcomes)
  }
  console.table(table)
  console.table(calibrationOf(all))
})
