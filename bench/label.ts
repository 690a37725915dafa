// node bench/run.mjs label FOLDER [PART PARTS]: the score's training data, for a set that training/simulate.py wrote.
// For each shot, labels/ gets the candidates that the search makes, their features, and what restoring with them gains.
// A shot that has its file keeps its candidates and gains, and gets new features: that is all a new blur map needs.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import type { Raster } from '../src/contract/raster'
import { parseSettings } from '../src/contract/settings'
import { readImageFile } from '../src/files/read-image'
import { fieldOf, specOf, type Candidate } from '../src/imaging/blind/candidate'
import { isSharp } from '../src/imaging/blind/map/summary'
import type { Sample } from '../src/imaging/blind/score/measure'
import { SRGB } from '../src/imaging/camera/curve'
import { rankBlurs } from '../src/jobs/blur/find'
import { featuresFor } from '../src/jobs/blur/score'
import { startSearch, type Search } from '../src/jobs/blur/search'
import { Pool } from '../src/jobs/pool'
import { inspect } from '../src/jobs/restore/inspect'
import { restoreImage } from '../src/jobs/restore/restore'
import { Random } from '../src/solver/random'
import { alignedPsnr } from './blind/aligned-psnr'

/** Restoring is the dear part, so only the best few candidates and a few others get it. */
const LABELLED = { best: 3, others: 4 }
/** In dB: what any change is worth to a picture that is sharp, or soft only where it was meant to be. */
const UNWANTED = -2

/** What the simulator says of a shot. */
interface Truth {
  layout: string
  camera: string
}

interface Labelled {
  sample: Sample
  candidates: Candidate[]
  gains: number[]
}

const [folder, part = '0', parts = '1'] = process.argv.slice(2)
const pool = new Pool({ threads: 1 })
const load = async (kind: string, name: string): Promise<Raster> =>
  (await readImageFile(join(folder, kind, name))).image

async function label(search: Search, image: Raster, name: string, { layout, camera }: Truth): Promise<Labelled> {
  const { scoring, ranked } = await rankBlurs(search, { varying: 'auto' }, () => undefined)
  const { sample } = scoring
  if (layout === 'sharp' || layout === 'depth') return { sample, candidates: ranked, gains: ranked.map(() => UNWANTED) }
  const random = new Random(parseInt(name, 10))
  const candidates = ranked.splice(0, LABELLED.best)
  while (ranked.length > 0 && candidates.length < LABELLED.best + LABELLED.others) {
    candidates.push(...ranked.splice(Math.floor(random.uniform() * ranked.length), 1))
  }
  const sharp = await load('sharp', name)
  const before = alignedPsnr(image, sharp)
  const gains: number[] = []
  const light = camera === 'textbook' ? 'encoded' : 'linear'
  for (const candidate of candidates) {
    const settings = parseSettings({ kernel: specOf(candidate), field: fieldOf(candidate), light, quality: 'standard' })
    const { images } = await restoreImage(pool, { image, name, settings })
    gains.push(alignedPsnr(images[0], sharp) - before)
  }
  return { sample, candidates, gains }
}

async function labelShot(name: string, truth: Truth): Promise<void> {
  const image = await load('blurred', name)
  const { measured, white, clips } = await inspect(pool, image)
  const bounds = { x: 0, y: 0, width: image.width, height: image.height }
  const search = await startSearch(pool, { photo: { image: measured, white, clips, curve: SRGB }, bounds })
  const path = join(folder, 'labels', name.replace('.png', ''))
  if (!search || isSharp(search.map)) return
  const labelled = existsSync(path)
    ? (deserialize(readFileSync(path)) as Labelled)
    : await label(search, image, name, truth)
  const { sample, candidates, gains } = labelled
  writeFileSync(path, serialize(labelled))
  writeFileSync(
    `${path}.json`,
    JSON.stringify({ features: await featuresFor({ ...search, sample }, candidates), gains }),
  )
}

void (async () => {
  mkdirSync(join(folder, 'labels'), { recursive: true })
  const shots = JSON.parse(readFileSync(join(folder, 'shots.json'), 'utf8')) as Record<string, Truth>
  for (const [index, [name, truth]] of Object.entries(shots).entries()) {
    if (index % Number(parts) === Number(part)) await labelShot(name, truth)
  }
  await pool.close()
})()
