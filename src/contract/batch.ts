import type { BlurEstimate } from './estimate'
import type { OutputFormat } from './formats'
import type { RunStatus } from './report'
import type { Settings } from './settings'

export type BatchFormat = OutputFormat

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  index: number
  count: number
}

/** What decides which files are read, and what their outputs are called. */
export interface BatchFolders {
  input: string
  output: string
  recursive?: boolean
  /** Names of files or subfolders in `input`, if the batch is of these alone. */
  only?: string[]
  /** Left out, each output has the `defaultOutputFormat` of its input. */
  format?: BatchFormat
}

export interface BatchRequest extends BatchFolders {
  settings: Settings
  /** With the kernel on auto: find one blur and use it for every file. */
  estimateOnce?: boolean
  /** Also replace files that no batch wrote, or that were changed since. */
  overwrite?: boolean
  /** From 1 to 100, for outputs that are JPEG. */
  jpegQuality?: number
  shard?: Shard
  /** Bytes for the images being worked on. */
  memory?: number
  /** A path for one more copy of the JSON summary. */
  report?: string
  /** Other files that went into the request, and so are never replaced. */
  protect?: string[]
}

/** Names here and below are relative to their folder, with `/` on every system. */
export interface BatchFile {
  input: string
  /** Null for a file that is known from the start to fail. */
  output: string | null
}

export interface PassedOver {
  name: string
  reason: 'not an image' | 'system file' | 'subfolder' | 'output folder' | 'used by the settings'
}

export interface BatchListing {
  files: BatchFile[]
  passedOver: PassedOver[]
}

/** `restored`: this run wrote its output, even one that is left alone. `unfinished`: the batch stopped first. */
export type FileStatus = 'restored' | 'up-to-date' | 'failed' | 'unfinished'

/**
 * What sets an output apart from a plain restoration. `left-alone`: no blur that can be undone was found.
 * `doubtful`: the blur that was found is uncertain. `misfit`: the picture shows no trace of the kernel it was given.
 * `stalled`: the solver turned its steps down, so the picture is hardly restored.
 */
export type Finding = 'left-alone' | 'doubtful' | 'misfit' | 'stalled'

/** A run in a few figures. Its traces stay on disk, in the output's record. */
export interface RunFigures {
  status: RunStatus
  kernel: string
  noise: number
  lambda: number
  iterations: number
  /** The solver's time alone. */
  seconds: number
}

export interface FileResult extends BatchFile {
  status: FileStatus
  /** Why it failed. */
  error?: string
  run?: RunFigures
  finding?: Finding
  /** Of the search for this file's own blur, if there was one. Of a stack, those of its least certain channel. */
  verdict?: BlurEstimate['verdict']
  confidence?: number
  /** The run's warnings, and what the formats could not hold. */
  notes: string[]
}

export type BatchCounts = Record<FileStatus, number>

/** Of the files that are counted as `restored`. */
export type FindingCounts = Record<Finding, number>

export interface BatchSummary {
  formatVersion: 1
  input: string
  output: string
  shard?: Shard
  settings: Settings
  /** The blur that was found once for all, and the file it was found in. */
  estimate?: BlurEstimate & { input: string }
  seconds: number
  counts: BatchCounts
  findings: FindingCounts
  /** Faults of the batch as a whole, such as a full disk. */
  problems: string[]
  files: FileResult[]
  passedOver: PassedOver[]
}

export interface BatchOutcome extends BatchSummary {
  /** Where the summary was written. */
  summaryFiles: string[]
}

/** Files are known by their index in the listing. */
export interface BatchProgress {
  fraction: number
  /** Left out until enough has been done to tell. */
  secondsLeft?: number
  counts: BatchCounts
  findings: FindingCounts
  running: { index: number; fraction: number }[]
  /** Since the last event. */
  finished: { index: number; result: FileResult }[]
}

export type BatchEvent =
  | ({ type: 'listed' } & BatchListing)
  | { type: 'estimating'; input: string; fraction: number }
  /** A few per second, however fast the files go. */
  | ({ type: 'progress' } & BatchProgress)

export const noCounts = (): BatchCounts => ({ restored: 0, 'up-to-date': 0, failed: 0, unfinished: 0 })

export const noFindings = (): FindingCounts => ({ 'left-alone': 0, doubtful: 0, misfit: 0, stalled: 0 })

/** "12 restored, 2 left alone, 1 with a kernel that does not fit, 3 up to date, 1 failed": each file is in one. */
export function describeCounts({ restored, ...others }: BatchCounts, findings = noFindings()): string {
  const { 'left-alone': leftAlone, doubtful, misfit, stalled } = findings
  const parts = Object.entries({
    restored: restored - leftAlone - doubtful - misfit - stalled,
    'left alone': leftAlone,
    'with a doubtful blur': doubtful,
    'with a kernel that does not fit': misfit,
    stalled,
    ...others,
  }).filter(([, count]) => count > 0)
  return parts.map(([status, count]) => `${count} ${status.replaceAll('-', ' ')}`).join(', ')
}

/** The same of these files, with each finding counted whether this run or an earlier one made it. */
export function describeFiles(files: FileResult[]): string {
  const [counts, findings] = [noCounts(), noFindings()]
  for (const { status, finding } of files) {
    const isSetApart = finding && status !== 'failed'
    if (isSetApart) findings[finding]++
    counts[isSetApart ? 'restored' : status]++
  }
  return describeCounts(counts, findings)
}

export function describeDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`
  const minutes = Math.round(seconds / 60)
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}
