import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { saveImage } from '../../src/jobs/image-files'
import { flat } from '../support/blurred'
import { deblur, scratchFolder, testPool } from '../support/bundle'
import { scene } from '../support/pictures'

const pool = testPool(1)
const folder = scratchFolder()
const at = (name) => join(folder, name)
const reportAt = (name) => JSON.parse(readFileSync(at(name), 'utf8'))
const KERNEL = ['--kernel', 'gaussian:sigma=4,size=9']
const LONG_STEP = [
  ...KERNEL,
  ...'--prior haar --boundary reflect --lambda 2e-5 --tolerance 0 --ell-ratio 0.7 --iterations 200'.split(' '),
]

beforeAll(async () => {
  await saveImage(pool, at('sharp.png'), scene(64, 64), { overwrite: false })
  writeFileSync(at('text.png'), 'not a picture')
  await deblur('simulate', at('sharp.png'), '-o', at('blurred.png'), ...KERNEL, '--noise', 0.002)
})

it('restores, reports, and repeats itself from the report', async () => {
  const { status, stdout } = await deblur(
    'restore',
    at('blurred.png'),
    '-o',
    at('a.png'),
    ...KERNEL,
    '--reference',
    at('sharp.png'),
    '--report',
    at('a.json'),
  )
  expect([status, stdout]).toEqual([0, ''])
  const { formatVersion, settings, observed, runs } = reportAt('a.json')
  expect([formatVersion, settings.prior, settings.boundary, runs[0].method]).toEqual([1, 'tv', 'unknown', 'weak'])
  expect(runs[0].psnr).toBeGreaterThan(observed.psnr + 4)
  await deblur('restore', at('blurred.png'), '-o', at('b.png'), '--settings', at('a.json'))
  expect(readFileSync(at('b.png'))).toEqual(readFileSync(at('a.png')))
})

it('shows FISTA alone diverging under a long step', async () => {
  const { status } = await deblur(
    'compare',
    at('blurred.png'),
    ...LONG_STEP,
    '-o',
    at('four'),
    '--report',
    at('four/r.json'),
  )
  expect(status).toBe(0)
  expect(reportAt('four/r.json').runs.map((run) => run.status)).toEqual([
    'max-iterations',
    'diverged',
    'max-iterations',
    'max-iterations',
  ])
  expect(readdirSync(at('four')).sort()).toEqual([
    'fista.png',
    'observed.png',
    'pgm.png',
    'r.json',
    'strong.png',
    'weak.png',
  ])
})

it('fails when restore diverges, and keeps the best image', async () => {
  const { status, stderr } = await deblur(
    'restore',
    at('blurred.png'),
    '-o',
    at('best.png'),
    ...LONG_STEP,
    '--method',
    'fista',
  )
  expect([status, existsSync(at('best.png'))]).toEqual([1, true])
  expect(stderr).toContain('Diverged: F₁')
})

it.each([
  ['missing.png', KERNEL, 1, 'missing.png'],
  ['text.png', KERNEL, 1, 'text.png'],
  ['blurred.png', ['--kernel', at('nowhere.txt')], 1, 'nowhere.txt'],
  ['blurred.png', ['--kernel', 'disk:radius=x'], 2, '--kernel "disk:radius=x": radius'],
  ['blurred.png', [...KERNEL, '--lambda', '-1'], 2, '--lambda'],
  ['blurred.png', [...KERNEL, '--second', 'exposure'], 2, '--second-image'],
  ['blurred.png', ['--simulate'], 2, 'needs a kernel'],
])('answers %s %j with one line and no file', async (input, flags, expected, message) => {
  const { status, stderr } = await deblur('restore', at(input), '-o', at('never.png'), ...flags)
  expect([status, stderr.trim().split('\n').length, existsSync(at('never.png'))]).toEqual([expected, 1, false])
  expect(stderr).toContain(message)
})

it('replaces no file unasked, and never its input', async () => {
  const before = [readFileSync(at('blurred.png')), readFileSync(at('sharp.png'))]
  expect((await deblur('restore', at('blurred.png'), '-o', at('sharp.png'), ...KERNEL)).status).toBe(1)
  expect((await deblur('restore', at('blurred.png'), '-o', at('blurred.png'), ...KERNEL, '--overwrite')).status).toBe(1)
  expect([readFileSync(at('blurred.png')), readFileSync(at('sharp.png'))]).toEqual(before)
})

it('says when a second kernel goes unused', async () => {
  const flags = [...KERNEL, '--second-kernel', 'box:size=3']
  const { status, stderr } = await deblur('restore', at('blurred.png'), '-o', at('unused.png'), ...flags)
  expect([status, stderr]).toEqual([0, expect.stringContaining('--second-kernel is unused')])
})

it('speaks of no run for a picture that is left alone, or has no iterations', async () => {
  await saveImage(pool, at('flat.png'), flat(48, 48), { overwrite: false })
  const alone = await deblur('restore', at('flat.png'), '-o', at('flat-out.png'))
  const unrun = await deblur('restore', at('blurred.png'), '-o', at('unrun.png'), ...KERNEL, '--iterations', 0)
  expect([alone.stderr, unrun.stderr]).toEqual([
    expect.stringMatching(/^Left alone/),
    expect.stringContaining('not run'),
  ])
  expect(alone.stderr + unrun.stderr).not.toContain('iterations')
})
