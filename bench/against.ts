// npm run bench:against -- CLI PHOTO...: one click on each photo, against the cli.js of another build.
import { basename, resolve } from 'node:path'
import { fastest, timeRestore } from './command'
import { rounded, runBenchmark } from './scratch'

const ROUNDS = 3
const [other, ...photos] = process.argv.slice(2)

void runBenchmark(async (_, folder) => {
  if (photos.length === 0) throw new Error("Name another build's cli.js, and one or more photos.")
  for (const photo of photos) {
    // The two take turns, so that a slow spell hits both.
    const rounds = Array.from({ length: ROUNDS }, () =>
      [undefined, resolve(other)].map((cli) => timeRestore(folder, photo, ['--quality', 'standard'], 1, cli)),
    )
    const [ours, theirs] = [0, 1].map((which) => fastest(rounds.map((round) => round[which])).seconds)
    console.log(
      `${basename(photo)}: ${rounded(ours)} s against ${rounded(theirs)} s, ${rounded(theirs / ours)}× as fast`,
    )
  }
})
