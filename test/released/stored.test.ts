// What users stored with the release. Its preferences are opened in routes.test.ts.
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parseKernelSpec } from '../../src/contract/kernel-spec'
import { parseSettings } from '../../src/contract/settings'
import { fixture } from './shapes'
import { workplace } from './workplace'

const { at, place, json, deblur } = workplace()

test.each(['settings.json', 'report.json'])('every value of %s is used as settings', async (name) => {
  place(fixture(name), name)
  const { status, stderr } = await deblur(
    `restore sharp.png -o a.png --settings ${name} --report used.json --overwrite`,
  )
  expect(status, stderr).toBe(0)
  const { kernel, ...stored } = json(name).settings
  const spec = typeof kernel === 'string' ? parseKernelSpec(kernel) : kernel
  expect(json('used.json').settings).toMatchObject({ ...stored, kernel: spec })
})

test.each(
  Object.entries({
    prior: ['auto', 'tv', 'haar'],
    quality: ['standard', 'best'],
    second: ['none', 'kernel', 'exposure', 'prior', 'shifted-l1'],
    method: ['pgm', 'fista', 'weak', 'strong'],
    boundary: ['unknown', 'reflect', 'periodic'],
    acceleration: ['auto', 'on', 'off'],
    precision: ['auto', 'f32', 'f64'],
    kernelError: ['auto', 0, 0.5],
    noise: ['auto', 0, 1],
    secondNoise: ['auto', 0, 1],
    lambda: ['auto', 0, 1000],
    sharpness: [-4, 4],
    levels: [1, 12],
    balance: ['auto', 0, 1],
    iterations: ['auto', 0, 100_000],
    tolerance: ['auto', 0, 1000],
    ellRatio: [0.01, 1000],
    innerIterations: [1, 1000],
    dualTolerance: [0, 1],
    seed: [0, 2 ** 32 - 1],
    kernel: [
      { type: 'auto', size: 255 },
      { type: 'gaussian', sigma: 100, size: 255 },
      { type: 'disk', radius: 126 },
      { type: 'motion', length: 252, angle: -360 },
      { type: 'box', size: 255 },
      { type: 'moffat', fwhm: 100, beta: 1.01, size: 1 },
      { type: 'file', path: 'kernel.txt' },
      { type: 'matrix', rows: [[-1, 3]] },
    ],
  }),
)('%s keeps its values and its range', (key, values) => {
  expect(values.map((value) => parseSettings({ [key]: value })[key])).toEqual(values)
})

// Each record is the release's, but for its output's digest: the input stands in for the output, and has its digest.
test.each([
  ['found', ''],
  ['given', '--kernel disk:radius=3 --linear --sharpness -1'],
  ['from-file', '--kernel kernel.txt --second exposure --second-image sharp.png'],
])('a batch with the kernel %s is not done again, unless a setting changes', async (name, flags) => {
  writeFileSync(at('kernel.txt'), '0 1 0\n1 5 2\n0 1 0\n')
  for (const folder of ['photos', name]) place(at('sharp.png'), `${folder}/a.png`)
  cpSync(fixture(`batch-${name}`), at(`${name}/.deblur-batch`), { recursive: true })

  await deblur(`batch photos -o ${name} ${flags} --report again.json --overwrite`)
  expect(json('again.json').files).toMatchObject([{ status: 'up-to-date', run: { noise: expect.any(Number) } }])
  expect('verdict' in json('again.json').files[0]).toBe(name === 'found')
  expect(readFileSync(at(`${name}/a.png`)).equals(readFileSync(at('sharp.png')))).toBe(true)

  const { stderr } = await deblur(`batch photos -o ${name} ${flags} --iterations 0 --report ${name}.json`)
  expect(json(`${name}.json`).files, stderr).toMatchObject([{ status: 'restored' }])
})
