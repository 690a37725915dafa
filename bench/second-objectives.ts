import { join } from 'node:path'
import type { KnownKernelSpec } from '../src/contract/kernel-spec'
import { cropRaster, type Raster } from '../src/contract/raster'
import { parseSettings, type Settings } from '../src/contract/settings'
import { buildKernel } from '../src/imaging/operators/kernels'
import { NO_BLUR } from '../src/jobs/restore/choose-kernels'
import { saveImage } from '../src/jobs/image-files'
import type { Pool } from '../src/jobs/pool'
import { restoreImage } from '../src/jobs/restore/restore'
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
  { label: 'flat shapes with hard edges', scene: 'checkerboard', settings: { second: 'prior' } },
]

function checkerboard(side = 192, square = 24): Raster {
  const isWhite = (i: number): boolean => (Math.floor((i % side) / square) + Math.floor(i / side / square)) % 2 === 0
  return {
    width: side,
    height: side,
    channels: 1,
    data: new Uint8Array(side * side).map((_, i) => (isWhite(i) ? 220 : 30)),
  }
}

/** Each second objective where it should help and where it should cost. The true blur is a disk of radius 4. */
export async function measureSecondObjectives(pool: Pool, folder: string): Promise<void> {
  const scenes: Record<string, Raster> = { ...(await sharpSamples(pool)), checkerboard: checkerboard() }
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
        settings: parseSettings({ kernel: DISK, quality: 'standard', ...settings, secondImage, second }),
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
