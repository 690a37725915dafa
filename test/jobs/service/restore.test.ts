import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { cropRaster } from '../../../src/contract/raster'
import { parseSettings } from '../../../src/contract/settings'
import { loadImage, saveImage } from '../../../src/jobs/image-files'
import { restoreImage } from '../../../src/jobs/restore/restore'
import { EXAMPLE } from '../../../src/renderer/restore/example'
import { scratchFolder } from '../../support/bundle'
import { testApi, testResources } from '../../support/service'

const resources = testResources()
const api = testApi(resources)
const folder = scratchFolder()
const quick = { kernel: { type: 'disk', radius: 2 }, iterations: 3 }

test('the example has two objectives, a much sharper picture and no warning', async () => {
  const { id } = await api.openImage({ sample: EXAMPLE.sample })
  const { runs, observed } = (await api.restore({ image: id, settings: EXAMPLE.settings })).report
  expect(runs[0].objectives[0]).toHaveLength(2)
  expect(runs[0].psnr - observed.psnr).toBeGreaterThan(4)
  expect(runs[0].warnings).toEqual([])
})

test.each([
  ['the whole picture', {}],
  ['a mask', { mask: join(folder, 'mask.png') }],
])('detecting in %s and then restoring gives the very picture that the command line does', async (_part, given) => {
  const [input, output] = [join(folder, 'blurred.png'), join(folder, 'blurred-restored.png')]
  const { image: sharp } = await loadImage(resources.pool, 'resources/samples/cameraman-256.png')
  const blur = parseSettings({ kernel: { type: 'disk', radius: 3 }, simulate: true, noise: 0.003, iterations: 0 })
  const { observed } = await restoreImage(resources.pool, {
    image: cropRaster(sharp, { x: 50, y: 20, width: 160, height: 160 }),
    name: 'sharp',
    settings: blur,
  })
  const mask = { width: 4, height: 4, channels: 1, data: new Uint8Array(16).fill(255, 0, 12) }
  await saveImage(resources.pool, input, observed, { overwrite: true })
  if (given.mask) await saveImage(resources.pool, given.mask, mask, { overwrite: true })

  const { id } = await api.openImage({ path: input })
  const { changes } = await api.detectBlur({ image: id, options: {}, settings: given })
  expect(changes.kernel).toBeDefined()
  const { images } = await api.restore({ image: id, settings: { ...given, ...changes } })
  await api.saveImage({ image: images[0].id, path: output })

  const { image, capture } = await loadImage(resources.pool, input)
  const direct = await restoreImage(resources.pool, { image, capture, name: input, settings: parseSettings(given) })
  expect(Buffer.from((await loadImage(resources.pool, output)).image.data).equals(direct.images[0].data)).toBe(true)
})

test('a JPEG that is left alone is saved byte for byte, and any other at the quality asked for', async () => {
  const path = join(folder, 'photo.jpg')
  await api.saveImage({ image: (await api.openImage({ sample: 'text' })).id, path, jpegQuality: 60 })
  const { id: image } = await api.openImage({ path })
  const encoded = async (options) => (await api.encodeImage({ image, name: 'copy.jpg', ...options })).bytes
  expect(readFileSync(path).equals(await encoded({ unchanged: true }))).toBe(true)
  expect((await encoded({})).length).toBeGreaterThan(1.5 * readFileSync(path).length)
})

test('a preview has the size of its region', async () => {
  const { id } = await api.openImage({ sample: 'text' })
  const { images } = await api.restore({ image: id, settings: quick, region: { x: 10, y: 20, width: 64, height: 48 } })
  expect(images[0]).toMatchObject({ width: 64, height: 48 })
})

test('a cancelled run gives its picture so far', async () => {
  const { id } = await api.openImage({ sample: 'text' })
  const controller = new AbortController()
  const { images, report } = await api.restore(
    { image: id, settings: { ...quick, iterations: 100_000, tolerance: 0 } },
    { signal: controller.signal, onProgress: ({ type }) => type === 'progress' && controller.abort() },
  )
  expect(report.runs[0].status).toBe('cancelled')
  expect(images).toHaveLength(1)
})

test('a result is saved and downloaded with the metadata of its input', async () => {
  const [input, output] = [join(folder, 'scan.png'), join(folder, 'scan-restored.png')]
  const { image } = await loadImage(resources.pool, 'resources/samples/text.png')
  await saveImage(resources.pool, input, image, {
    overwrite: false,
    metadata: { resolution: { x: 254, y: 254, unit: 'inch' } },
  })
  const { images } = await api.restore({ image: (await api.openImage({ path: input })).id, settings: quick })

  await api.saveImage({ image: images[0].id, path: output })
  const { metadata } = await loadImage(resources.pool, input)
  expect(metadata.resolution).toBeDefined()
  expect((await loadImage(resources.pool, output)).metadata).toEqual(metadata)
  const { bytes } = await api.encodeImage({ image: images[0].id, name: 'a.png' })
  expect(readFileSync(output).equals(bytes)).toBe(true)
})

test('neither the input nor a kernel file is ever saved over', async () => {
  const [input, kernel] = [join(folder, 'in.png'), join(folder, 'kernel.png')]
  copyFileSync('resources/samples/text.png', input)
  await api.saveKernel({ kernel: quick.kernel, path: kernel })
  const settings = { ...quick, kernel: { type: 'file', path: kernel } }
  const { images } = await api.restore({ image: (await api.openImage({ path: input })).id, settings })
  for (const path of [input, kernel]) {
    await expect(api.saveImage({ image: images[0].id, path })).rejects.toThrow(/never replaced/)
  }
})

test('settings come back as they were saved', async () => {
  const [path, settings] = [join(folder, 'settings.json'), parseSettings({ ...quick, sharpness: 1.5 })]
  await api.writeSettings({ path, settings })
  expect(await api.readSettings({ path })).toEqual(settings)
})

test('a kernel is drawn with its peak white', async () => {
  const { width, height, pixels } = await api.drawKernel({ kernel: { type: 'gaussian', sigma: 1, size: 7 } })
  expect([width, height]).toEqual([7, 7])
  expect([...pixels.subarray(4 * 24, 4 * 25)]).toEqual([255, 255, 255, 255])
  expect(pixels[0]).toBeLessThan(5)
})
