import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join, parse } from 'node:path'
import { leavesAlone, type BlurEstimate } from '../../src/contract/estimate'
import type { Raster } from '../../src/contract/raster'
import type { Report } from '../../src/contract/report'
import { parseSettings } from '../../src/contract/settings'
import { readImageFile } from '../../src/files/read-image'
import type { Pool } from '../../src/jobs/pool'
import { restoreImage } from '../../src/jobs/restore/restore'
import { mean, rounded } from '../scratch'
import { alignedPsnr } from './aligned-psnr'

export interface Outcome {
  name: string
  estimate?: BlurEstimate
  gain: number
  /** With the kernel of the set's kernels/, if it has one. */
  trueGain?: number
}

const readJson = <T>(path: string): T => JSON.parse(readFileSync(path, 'utf8')) as T
const load = async (...parts: string[]): Promise<Raster> => (await readImageFile(join(...parts))).image

function run(...command: string[]): void {
  execFileSync(process.execPath, [join(__dirname, 'cli.js'), ...command], { stdio: 'pipe' })
}

type Reports = Map<string, Report | undefined>

function restoreBatch(set: string, output: string, flags: string[]): Reports {
  run('batch', join(set, 'blurred'), '-o', output, ...flags)
  const folder = join(output, '.deblur-batch')
  const records = readdirSync(folder)
    .filter((file) => file.endsWith('.json'))
    .map((file) => readJson<{ output: string; making?: { report: Report } }>(join(folder, file)))
  return new Map(records.map(({ output: name, making }) => [name, making?.report]))
}

/** Each picture goes with the further shots in others/NAME/. */
function restoreBursts(set: string, output: string, flags: string[]): Reports {
  mkdirSync(output, { recursive: true })
  return new Map(
    readdirSync(join(set, 'blurred')).map((name) => {
      const [others, report] = [join(set, 'others', parse(name).name), join(output, `${name}.json`)]
      const shots = readdirSync(others).flatMap((file) => ['--with', join(others, file)])
      run('restore', join(set, 'blurred', name), ...shots, '-o', join(output, name), '--report', report, ...flags)
      return [name, readJson<Report>(report)]
    }),
  )
}

/** Restores a set as a user would. Its folder holds blurred/, sharp/ and pairs.json, which names each one's original. */
export async function restoreSet(pool: Pool, set: string, output: string, flags: string[]): Promise<Outcome[]> {
  const reports = (existsSync(join(set, 'others')) ? restoreBursts : restoreBatch)(set, output, flags)
  const kernels = existsSync(join(set, 'kernels')) ? readdirSync(join(set, 'kernels')) : []
  const outcomes: Outcome[] = []
  for (const [name, original] of Object.entries(readJson<Record<string, string>>(join(set, 'pairs.json')))) {
    const [sharp, before, after] = await Promise.all([
      load(set, 'sharp', original),
      load(set, 'blurred', name),
      load(output, name),
    ])
    const isSame = readFileSync(join(set, 'blurred', name)).equals(readFileSync(join(output, name)))
    const input = alignedPsnr(before, sharp)
    const path = kernels.find((file) => parse(file).name === parse(name).name)
    const settings = path && parseSettings({ kernel: { type: 'file', path: join(set, 'kernels', path) } })
    const known = settings && (await restoreImage(pool, { image: before, name, settings }))
    outcomes.push({
      name,
      estimate: reports.get(name)?.estimate,
      gain: isSame ? 0 : alignedPsnr(after, sharp) - input,
      trueGain: known ? alignedPsnr(known.images[0], sharp) - input : undefined,
    })
  }
  return outcomes
}

/** In dB. */
const PLAIN_LOSS = -0.3
const CONFIDENCES = [0, 0.8, 0.95, 1.01]

const restoredAmong = (outcomes: Outcome[]): Outcome[] =>
  outcomes.filter(({ estimate }) => estimate && !leavesAlone(estimate))

export function summaryOf(outcomes: Outcome[]): Record<string, number> {
  const gains = outcomes.map(({ gain }) => gain)
  const trueGains = outcomes.flatMap(({ trueGain }) => trueGain ?? [])
  return {
    pictures: outcomes.length,
    restored: restoredAmong(outcomes).length,
    'mean gain, dB': rounded(mean(gains)),
    'least, dB': rounded(Math.min(...gains)),
    'lose over 0.3': gains.filter((gain) => gain < PLAIN_LOSS).length,
    ...(trueGains.length === gains.length && {
      'true kernels, dB': rounded(mean(trueGains)),
      'their least, dB': rounded(Math.min(...trueGains)),
    }),
  }
}

/** By confidence: how many pictures were restored, how many of them were expected to gain, and how many did. */
export function calibrationOf(outcomes: Outcome[]): Record<string, number>[] {
  const all = restoredAmong(outcomes).map(({ estimate, gain }) => ({ confidence: estimate?.confidence ?? 0, gain }))
  return CONFIDENCES.slice(0, -1).map((least, i) => {
    const band = all.filter(({ confidence }) => confidence >= least && confidence < CONFIDENCES[i + 1])
    return {
      'confidence from': least,
      restored: band.length,
      'expected to gain': rounded(
        band.reduce((sum, { confidence }) => sum + confidence, 0),
        1,
      ),
      gained: band.filter(({ gain }) => gain > 0).length,
    }
  })
}
