import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { deblur, scratchFolder } from '../support/bundle'

const folder = scratchFolder()
const at = (...names) => join(folder, ...names)
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))
const experiment = (...args) => deblur('experiment', ...args)

it('prints Problem 1 beside the paper’s table and writes its summary', async () => {
  const { status, stdout } = await experiment('problem1', '--starts', 3, '--seed', 9, '--report', at('p1.json'))
  const { formatVersion, settings, summary, runs } = readJson(at('p1.json'))
  expect([status, formatVersion, settings.seed, runs.length]).toEqual([0, 1, 9, 4])
  const number = expect.any(Number)
  expect(summary[0]).toMatchObject({ method: 'pgm', meanIterations: number, sdIterations: number, meanSeconds: number })
  expect(stdout).toMatch(new RegExp(`PGM +3 +${summary[0].meanIterations.toFixed(1)} .* 606.24`))
})

it('exits with 0 when FISTA diverges, and can repeat the run from its report', async () => {
  const report = at('long', 'report.json')
  const first = await experiment('long-step', '--size', 48, '-o', at('long'), '--report', report)
  expect(first.status).toBe(0)
  expect(first.stdout).toMatch(/^FISTA +Diverged/m)
  expect(readdirSync(at('long')).sort().join()).toBe('fista.png,observed.png,pgm.png,report.json,strong.png,weak.png')
  expect((await experiment('long-step', '--size', 48, '--settings', report)).stdout).toBe(first.stdout)
})

it('takes the user’s own blurred image as it is', async () => {
  const flags = ['--blurred', '--kernel', 'motion:length=9', '--size', 32, '--iterations', 5, '--no-cold-prox']
  await experiment('inexact', 'resources/samples/clock-motion.png', ...flags, '--report', at('own.json'))
  const { settings, observed } = readJson(at('own.json'))
  expect(settings).toMatchObject({ simulate: false, coldProx: false, kernel: { type: 'motion' } })
  expect(observed).toBeUndefined()
})

it('prints the map, and writes a picture per point of the front', async () => {
  const map = await experiment('stability-map', '--ell-ratios', '0.6,1', '--rows', 8, '--size', 32, '--iterations', 60)
  expect(map.stdout).toMatch(/^FISTA +0.6 +1\n8 +Diverged +\w/m)
  await experiment('pareto', '--points', 2, '--size', 32, '--sample', 'hubble', '-o', at('front'))
  expect(readdirSync(at('front')).sort()).toEqual(['balance-0.333.png', 'balance-0.667.png', 'observed.png'])
})

it('replaces an output only when asked, and never an input', async () => {
  writeFileSync(at('kept.json'), 'mine')
  const args = ['problem2', '--starts', 1, '--report', at('kept.json')]
  expect((await experiment(...args)).status).toBe(1)
  expect(readFileSync(at('kept.json'), 'utf8')).toBe('mine')
  await experiment(...args, '--overwrite')
  expect(readJson(at('kept.json')).experiment).toBe('problem2')

  copyFileSync('resources/samples/text.png', at('observed.png'))
  const { status, stderr } = await experiment('inexact', at('observed.png'), '-o', folder, '--overwrite')
  expect([status, stderr]).toEqual([1, expect.stringContaining('an input is never replaced')])
})

it('writes an example to edit, runs it, draws its paths, and runs it again from the report', async () => {
  await experiment('custom', '--example', 'jos1', '--n', 2, '--save-problem', at('mine.json'))
  writeFileSync(at('mine.json'), readFileSync(at('mine.json'), 'utf8').replace('"lower": null', '"lower": 1.5'))
  const outputs = ['--report', at('mine-report.json'), '--paths', at('paths.svg')]
  const first = await experiment('custom', at('mine.json'), '--starts', 4, '--ells', '0.3,2', ...outputs)
  expect(first.stdout).toMatch(/^At a fixed ℓ +0.3 +2$/m)
  const { formatVersion, points } = readJson(at('mine-report.json'))
  expect([formatVersion, points.length, points.every(({ x }) => x[0] >= 1.5)]).toEqual([1, 16, true])
  expect(readFileSync(at('paths.svg'), 'utf8')).toMatch(/Contours of F₂.*Bounds.*Strong-MFISTA/s)

  await experiment('custom', at('mine-report.json'), '--report', at('again.json'))
  expect(readJson(at('again.json')).points.map(({ x }) => x)).toEqual(points.map(({ x }) => x))
  expect((await experiment('custom', at('mine.json'), '--report', at('mine.json'), '--overwrite')).status).toBe(1)
})

it('points at a mistake in a problem file', async () => {
  writeFileSync(at('typo.json'), '{ "n": 2, "objectives": ["x1^2", "x1 + epx(x2)"] }')
  const { status, stderr } = await experiment('custom', at('typo.json'))
  expect(status).toBe(2)
  expect(stderr).toMatch(/typo.json: objective 2, character 6: “epx” is not known.*\n {2}x1 \+ epx\(x2\)\n {7}\^{3}\n$/)
})

it.each([
  [['custom', '--ell', 0], 2, /--ell must be/],
  [['custom', '--example', 'sd', '--n', 2], 2, /lower must be one number, or 2/],
  [['custom', '--example', 'fds', '--paths', 'paths.svg'], 2, /needs two variables/],
  [['problem4'], 2, /unknown command 'problem4'/],
  [['problem1', '--starts', 5, '--start', 6], 2, /--start must not exceed/],
  [['long-step', '--ell-ratio', -1], 2, /--ell-ratio must be a number/],
  [['stability-map', '--rows', '4,0.5'], 2, /--rows must be a whole number/],
  [['stability-map', '--prior', 'haar'], 2, /no inner iterations/],
  [['pareto', '--second', 'none'], 2, /needs kernel or prior/],
  [['inexact', 'missing.png'], 1, /missing.png/],
])('refuses %j in one message', async (args, expected, message) => {
  const { status, stderr } = await experiment(...args, '--report', at('refused.json'))
  expect([status, existsSync(at('refused.json'))]).toEqual([expected, false])
  expect(stderr).toMatch(message)
  expect(stderr).not.toMatch(/^\s+at /m)
})
