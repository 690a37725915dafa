// npm run bench:quality [-- FOLDER]: PSNR with nothing given but the kernel, and then without that too.
import { cropRaster, type Raster } from '../src/contract/raster'
import { parseSettings, type Settings } from '../src/contract/settings'
import { psnr } from '../src/imaging/metrics'
import type { Pool } from '../src/jobs/pool'
import { restoreImage } from '../src/jobs/restore/restore'
import { measureBlind } from './blind/measure'
import { casesIn, sampleCases, type QualityCase } from './quality-cases'
import { mean, rounded, runBenchmark } from './scratch'
import { measureSecondObjectives } from './second-objectives'

const BORDER = 10
const MODES: Record<string, Partial<Settings>> = {
  standard: { quality: 'standard' },
  auto: {},
  best: { quality: 'best' },
  'second kernel': { quality: 'standard', second: 'kernel' },
  'second prior': { quality: 'standard', second: 'prior' },
}

/** The interior's PSNR less that of the outer pixels. */
function borderLoss(image: Raster, sharp: Raster): number {
  const inner = { x: BORDER, y: BORDER, width: image.width - 2 * BORDER, height: image.height - 2 * BORDER }
  const share = (inner.width * inner.height) / (image.width * image.height)
  const interior = 10 ** (-psnr(cropRaster(image, inner), cropRaster(sharp, inner)) / 10)
  const border = (10 ** (-psnr(image, sharp) / 10) - share * interior) / (1 - share)
  return 10 * Math.log10(border / interior)
}

async function measure(
  pool: Pool,
  { name, blurred, sharp, kernel, peers }: QualityCase,
): Promise<Record<string, number>> {
  const row: Record<string, number> = { observed: psnr(blurred, sharp), ...peers }
  for (const [mode, settings] of Object.entries(MODES)) {
    const { images } = await restoreImage(pool, {
      image: blurred,
      name,
      settings: parseSettings({ kernel, ...settings }),
    })
    row[mode] = psnr(images[0], sharp)
    if (!settings.second) row[`border loss, ${mode}`] = borderLoss(images[0], sharp)
  }
  return row
}

void runBenchmark(async (pool, scratch) => {
  const [folder] = process.argv.slice(2)
  const cases = folder ? await casesIn(pool, folder) : await sampleCases(pool)
  const rows = await Promise.all(cases.map((item) => measure(pool, item)))
  const tidy = (value: (column: string) => number): object =>
    Object.fromEntries(Object.keys(rows[0]).map((column) => [column, rounded(value(column))]))

  console.log('PSNR in dB over the whole frame')
  console.table({
    ...Object.fromEntries(cases.map(({ name }, i) => [name, tidy((column) => rows[i][column])])),
    mean: tidy((column) => mean(rows.map((row) => row[column]))),
  })
  if ('wiener' in rows[0]) {
    console.log(
      `Least lead of standard over Wiener: ${rounded(Math.min(...rows.map((row) => row.standard - row.wiener)))} dB`,
    )
  }
  console.log('\nSecond objectives, on shipped samples: PSNR in dB')
  await measureSecondObjectives(pool, scratch)
  console.log('\nWith the kernel found from the image')
  await measureBlind(pool, folder)
})
