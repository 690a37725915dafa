import { beforeAll, expect, it } from 'vitest'
import { cropRaster } from '../../../src/contract/raster'
import { objectAt } from '../../../src/imaging/blind/map/defocus'
import { psnr } from '../../../src/imaging/metrics'
import { estimateBlur } from '../../../src/jobs/restore/find-blur'
import { testPool } from '../../support/bundle'
import { inDepth } from '../../support/depth'
import { restoreWith } from '../../support/restoring'

const pool = testPool()
const pictures = inDepth()
const { width, height } = pictures.image
const columns = (image, x, count) => cropRaster(image, { x, y: 0, width: count, height })
const gainIn = (image, x, count) => {
  const [before, after] = [pictures.image, image].map((one) =>
    psnr(columns(one, x, count), columns(pictures.reference, x, count)),
  )
  return after - before
}
let refocused
beforeAll(
  async () => void (refocused = await restoreWith(pool, pictures, { refocus: true, quality: 'auto', rounds: 2 })),
)

it('is never done unasked, but the verdict says that a part is out of focus', async () => {
  const { report, image } = await restoreWith(pool, pictures, {})
  expect(report.estimate).toMatchObject({ verdict: 'sharp', isPartlySoft: true })
  expect(report.notes).toEqual([expect.stringContaining('out of focus')])
  expect(image.data).toEqual(pictures.image.data)
})

it('sharpens each depth, keeps the sharp part to the bit, and draws no halo between them', () => {
  const { image, run } = refocused
  expect(run).toMatchObject({ status: 'converged', warnings: [] })
  expect(columns(image, 0, 120).data).toEqual(columns(pictures.image, 0, 120).data)
  expect(gainIn(image, 150, 30)).toBeGreaterThan(-0.1)
  for (const x of [190, 320]) expect(gainIn(image, x, 80)).toBeGreaterThan(1.5)
})

it('has its map in the report, which repeats the run', async () => {
  const { settings } = refocused.report
  const { radii, width: cells } = settings.defocus
  const row = radii.slice(6 * cells, 7 * cells)
  expect(row[3]).toBe(0)
  expect(Math.abs(row[14] / 3 - 1)).toBeLessThan(0.25)
  expect(Math.abs(row[23] / 6 - 1)).toBeLessThan(0.25)
  expect((await restoreWith(pool, pictures, settings)).image).toEqual(refocused.image)
})

it('leaves a sharp logo on a soft part as it is', async () => {
  const logo = { x: 350, y: 90, width: 30, height: 12 }
  const data = pictures.image.data.slice()
  for (let y = logo.y; y < logo.y + logo.height; y++) {
    for (let x = logo.x; x < logo.x + logo.width; x++) data[y * width + x] = x % 10 < 4 ? 235 : 40
  }
  const stamped = { ...pictures.image, data }
  const { image } = await restoreWith(pool, { image: stamped }, { refocus: true })
  expect(cropRaster(image, logo).data).toEqual(cropRaster(stamped, logo).data)
  expect(gainIn(image, 190, 80)).toBeGreaterThan(1)
})

it('stays inside an outline', async () => {
  const mask = { width: 4, height: 2, runs: [3, 1, 3, 1] }
  const { image } = await restoreWith(pool, pictures, { refocus: true, regions: [{ mask }] })
  expect(columns(image, 0, 0.75 * width).data).toEqual(columns(pictures.image, 0, 0.75 * width).data)
  expect(gainIn(image, 330, 80)).toBeGreaterThan(1.5)
})

it('takes the object at a point, and says so if that is sharp', async () => {
  const defocus = { width: 5, height: 1, radii: [3, 0, 3, 3.5, 8] }
  expect(objectAt(defocus, { x: 0.5, y: 0.5 }).radii).toEqual([0, 0, 3, 3.5, 0])
  const pointed = estimateBlur(pool, pictures.image, { point: { x: 20, y: 100 } }, {}, { refocus: true })
  await expect(pointed).rejects.toThrow('Nothing is out of focus there')
})

it.each([{ kernel: { type: 'disk', radius: 3 } }, { with: ['b.png'] }, { second: 'kernel' }])('refuses %j', (other) =>
  expect(restoreWith(pool, pictures, { refocus: true, ...other })).rejects.toThrow(/^refocus: /),
)
