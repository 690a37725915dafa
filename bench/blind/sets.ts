import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { BlurEstimate } from '../../src/contract/estimate'
import type { Raster } from '../../src/contract/raster'
import type { Report } from '../../src/contract/report'
import { readImageFile } from '../../src/files/read-image'
import { mean, rounded } from '../scratch'
import { alignedPsnr } from './aligned-psnr'

export interface Outcome {
  name: string
  verdict?: BlurEstimate['verdict']
  gain: number
}

const readJson = <T>(path: string): T => JSON.parse(readFileSync(path, 'utf8')) as T
const load = async (...parts: string[]): Promise<Raster> => (await readImageFile(join(...parts))).image

/** Restores a set with `deblur batch`. Its folder holds blurred/, sharp/ and pairs.json, which names each one's original. */
export async function restoreSet(set: string, output: string, flags: string[]): Promise<Outcome[]> {
  const command = [join(__dirname, 'cli.js'), 'batch', join(set, 'blurred'), '-o', output, ...flags]
  execFileSync(process.execPath, command, { stdio: 'pipe' })
  const records = readdirSync(join(output, '.deblur-batch')).filter((file) => file.endsWith('.json'))
  const verdicts = new Map(
    records.map((file) => {
      const { output: name, making } = readJson<{ output: string; making?: { report: Report } }>(
        join(output, '.deblur-batch', file),
      )
      return [name, making?.report.estimate?.verdict]
    }),
  )
  const outcomes: Outcome[] = []
  for (const [name, original] of Object.entries(readJson<Record<string, string>>(join(set, 'pairs.json')))) {
    const [sharp, before, after] = await Promise.all([
      load(set, 'sharp', original),
      load(set, 'blurred', name),
      load(output, name),
    ])
    const isSame = readFileSync(join(set, 'blurred', name)).equals(readFileSync(join(output, name)))
    outcomes.push({
      name,
      verdict: verdicts.get(name),
      gain: isSame ? 0 : alignedPsnr(after, sharp) - alignedPsnr(before, sharp),
    })
  }
  return outcomes
}

export function summaryOf(outcomes: Outcome[]): Record<string, number> {
  const gains = outcomes.map(({ gain }) => gain)
  const blurred = outcomes.filter(({ verdict }) => verdict === 'blurred')
  return {
    pictures: outcomes.length,
    'mean gain, dB': rounded(mean(gains)),
    'least, dB': rounded(Math.min(...gains)),
    'called blurred': blurred.length,
    'of those, gain': blurred.filter(({ gain }) => gain > 0).length,
  }
}
