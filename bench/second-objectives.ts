import { join } from 'node:path'
import type { KnownKernelSpec } from '../src/contract/kernel-spec'
import { cropRaster, type Raster } from '../src/contract/raster'
import { parseSettings, type Settings } from '../src/contract/settings'
import { buildKernel } from '../src/imaging/kernels'
import { NO_BLUR } from '../src/jobs/choose-kernels'
import { saveImage } from '../src/jobs/image-files'
import type { Pool } from '../src/jobs/pool'
import { restoreImage } from '../src/jobs/restore'
import { Random } from '../src/solver/random'
import { sharpSamples } from './quality-cases'
import { photograph } from './scenes'

const DISK: KnownKernelSpec = { type: 'disk', radius: 4 }
const MARGIN = 8

interface Trial {
  label: string
  scene: string
  settings: Partial<Settings>
  /** The second exposure is this many pixels out of line. */
  shift?: number
}

const TRIALS: Trial[] = [
  {
    label: 'radius given as 4.8',
    scene: 'cameraman',
    settings: { second: 'kernel', kernel: { type: 'disk', radius: 4.8 } },
  },
  { label: 'radius right', scene: 'cameraman', settings: { second: 'kernel' } },
  { label: 'sharp shot with noise 0.06', scene: 'cameraman', settings: { second: 'exposure' }, shift: 0 },
  { label: 'the same, 3 pixels out of line', scene: 'cameraman', settings: { second: 'exposure' }, shift: 3 },
  { label: 'soft strokes on paper', scene: 'text', settings: { second: 'prior' } },
  { label: 'points of light', scene: 'stars', settings: { second: 'prior' } },
]

function starField(side = 192): Raster {
  const random = new Random(1)
  const data = new Uint8Array(side * side).fill(20)
  for (let star = 0; star < 60; star++) {
    const corner = Math.floor(random.between(0, side * (side - 4)))
    for (let row = 0; row < 3; row++) data.fill(240, corner + row * side, corner + row * side + 3)
  }
  return { width: side, height: side, channels: 1, data }
}

/** Each second objective where it should help and where it should cost. The true blur is a disk of radius 4. */
export async function measureSecondObjectives(pool: Pool, folder: string): Promise<void> {
  const scenes: Record<string, Raster> = { ...(await sharpSamples(pool)), stars: starField() }
  const rows = []
  for (const { label, scene, settings, shift } of TRIALS) {
    const { blurred, sharp } = photograph(scenes[scene], buildKernel(DISK), 0.01, MARGIN)
    const secondImage = shift === undefined ? null : join(folder, `short-${shift}.png`)
    if (secondImage) {
      const short = photograph(scenes[scene], buildKernel(NO_BLUR), 0.06, 0, 2).blurred
      await saveImage(pool, secondImage, cropRaster(short, { ...sharp, x: MARGIN + (shift ?? 0), y: MARGIN }), {
        overwrite: true,
      })
    }
    const score = async (second: Settings['second'] | undefined): Promise<number> => {
      const request = {
        image: blurred,
        reference: sharp,
        name: label,
        settings: parseSettings({ kernel: DISK, ...settings, secondImage, second }),
      }
      const [run] = (await restoreImage(pool, request)).report.runs
      return Number(run.psnr?.toFixed(2))
    }
    rows.push({
      second: settings.second,
      case: label,
      none: await score('none'),
      'with it': await score(settings.second),
    })
  }
  console.table(rows)
}
