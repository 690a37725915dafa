import { noCounts, noFindings, type BatchProgress, type FileResult } from '../../contract/batch'

/** Before this time, and before one file or this share is done, start-up would distort the time left. */
const SETTLING_SECONDS = 1.5
const SETTLING_SHARE = 0.05

/** Adds the progress of the files up. A file's size on disk stands for the work it takes. */
export class Tally {
  readonly counts = noCounts()
  readonly findings = noFindings()
  private readonly running = new Map<number, number>()
  private finished: BatchProgress['finished'] = []
  private bytesRestored = 0
  private bytesLeft: number

  constructor(private readonly sizes: readonly number[]) {
    this.bytesLeft = sizes.reduce((sum, size) => sum + size, 0)
  }

  advance(index: number, fraction: number): void {
    this.running.set(index, Math.max(fraction, this.running.get(index) ?? 0))
  }

  finish(index: number, result: FileResult): void {
    this.running.delete(index)
    this.finished.push({ index, result })
    this.counts[result.status]++
    if (result.status === 'restored' && result.finding) this.findings[result.finding]++
    this.bytesLeft -= this.sizes[index]
    // Files that are skipped or refused take no time, and say nothing of the pace.
    if (result.run && result.status !== 'up-to-date') this.bytesRestored += this.sizes[index]
  }

  /** The progress after `seconds`. Each finished file is in one of these only. */
  take(seconds: number): BatchProgress {
    const running = [...this.running].map(([index, fraction]) => ({ index, fraction }))
    const { counts, finished } = this
    this.finished = []
    const filesDone = running.reduce(
      (sum, { fraction }) => sum + fraction,
      counts.restored + counts['up-to-date'] + counts.failed,
    )
    const bytesUnderWay = running.reduce((sum, { index, fraction }) => sum + fraction * this.sizes[index], 0)
    const pace = (this.bytesRestored + bytesUnderWay) / seconds
    const isSettled =
      seconds > SETTLING_SECONDS && (this.bytesRestored > 0 || bytesUnderWay > SETTLING_SHARE * this.bytesLeft)
    return {
      fraction: filesDone / Math.max(1, this.sizes.length),
      secondsLeft: isSettled ? (this.bytesLeft - bytesUnderWay) / pace : undefined,
      counts: { ...counts },
      findings: { ...this.findings },
      running,
      finished,
    }
  }
}
