import { beforeAll, describe, expect, it } from 'vitest'
import { PRESETS } from '../../../src/contract/lab/experiments'
import { cellSettings, LARGEST_SIZE, mapOptionsSchema } from '../../../src/contract/lab/options'
import { finalValues, outcomeOf, OUTCOMES, risesOf } from '../../../src/contract/lab/outcome'
import { parseSettings } from '../../../src/contract/settings'
import { runComparison, snapshotIterations } from '../../../src/jobs/experiments/comparison'
import { runParetoFront } from '../../../src/jobs/experiments/pareto'
import { runStabilityMap } from '../../../src/jobs/experiments/stability-map'
import { loadImage } from '../../../src/jobs/image-files'
import { testPool } from '../../support/bundle'

const pool = testPool()
let image
beforeAll(async () => ({ image } = await loadImage(pool, 'resources/samples/cameraman-256.png')))

const subject = (experiment, changes) => ({
  image,
  name: 'cameraman',
  settings: parseSettings({ ...PRESETS[experiment], ...changes }),
})
const compare = (experiment, changes, more) =>
  runComparison(pool, { ...subject(experiment, changes), experiment, size: 64, ...more })
const diverged = ({ runs }) => runs.filter(({ status }) => status === 'diverged').map(({ method }) => method)

describe('a comparison', () => {
  it('has FISTA alone diverge on a long step, and keeps the pictures on the way', async () => {
    const { report, snapshots, images } = await compare('long-step', {}, { snapshots: true })
    expect(diverged(report)).toEqual(['fista'])
    expect(report.findings[0]).toBe(`FISTA diverged at iteration ${report.runs[1].iterations}.`)
    expect(snapshots.map((kept) => kept.at(-1).iteration)).toEqual(report.runs.map(({ iterations }) => iterations))
    expect(snapshots[2].at(-1).image.data).toEqual(images[2].data)
  })

  it('reports no divergence when the step is safe', async () => {
    const { report } = await compare('long-step', { ellRatio: 1 })
    expect(diverged(report)).toEqual([])
    expect(report.findings.join()).not.toMatch(/diverged/)
  })

  it('has FISTA end well above Weak-MFISTA under a rough prox, and level with it under a fine one', async () => {
    const ratio = ({ report: { runs } }) => finalValues(runs[1])[0] / finalValues(runs[2])[0]
    expect(ratio(await compare('inexact', { iterations: 60 }))).toBeGreaterThan(1.2)
    expect(ratio(await compare('inexact', { iterations: 60, innerIterations: 40 }))).toBeCloseTo(1, 2)
  })

  it('shows FISTA’s swings on Problem 3, and says that the picture is not restored', async () => {
    const { report } = await compare('problem3', {}, { size: 48 })
    const [, fista, weak, strong] = report.runs.map((run) => risesOf(run)[0])
    expect(diverged(report)).toEqual([])
    expect(fista).toBeGreaterThan(5 * weak + 50)
    expect(strong).toBe(0)
    expect(report.findings.join(' ')).toMatch(new RegExp(`rose ${fista} times.*not restored`))
  })

  it('says which part of a large image it used', async () => {
    const { report, observed } = await compare('long-step', { iterations: 1 })
    expect(report.crop).toEqual({ x: 96, y: 96, width: 64, height: 64 })
    expect(observed.width).toBe(64)
    expect(report.notes.join()).toMatch(/central 64×64 pixels of cameraman/)
  })

  it('solves the largest size in one piece', async () => {
    const large = { width: 600, height: 600, channels: 1, data: new Uint8Array(600 * 600).map((_, i) => i % 251) }
    const more = { image: large, size: LARGEST_SIZE, snapshots: true }
    const { report, snapshots } = await compare('long-step', { iterations: 1, kernel: { type: 'box', size: 31 } }, more)
    expect([report.tiles, snapshots[0].length]).toEqual([1, 2])
  })

  it('keeps the first and last picture, and as many between as memory allows', () => {
    expect(snapshotIterations(3, 100)).toEqual([0, 1, 2, 3])
    const bytes = 512 * 512 * 3 * 4
    const kept = snapshotIterations(1001, bytes)
    expect([kept[0], kept.at(-1)]).toEqual([0, 1001])
    expect(4 * kept.length * bytes).toBeLessThanOrEqual(96 * 2 ** 20)
  })
})

describe('the stability map', () => {
  it('shows every outcome by default, and a cell is the comparison with its settings', async () => {
    const options = mapOptionsSchema.parse({ rows: [8, 1] })
    const { runs } = await runStabilityMap(pool, subject('stability-map'), options)
    expect(runs).toHaveLength(4 * 2 * options.ellRatios.length)
    expect(new Set(runs.map(({ outcome }) => outcome))).toEqual(new Set(Object.keys(OUTCOMES)))
    const blownUp = new Set(diverged({ runs }))
    expect(blownUp).toEqual(new Set(['pgm', 'fista']))

    const cell = { ellRatio: 0.6, row: 1 }
    const { report } = await compare('inexact', cellSettings(subject('stability-map').settings, options.sweep, cell))
    const mapped = runs.filter(({ ellRatio, row }) => ellRatio === cell.ellRatio && row === cell.row)
    expect(report.runs.map(({ objectives }) => objectives)).toEqual(mapped.map(({ objectives }) => objectives))
    expect(report.runs.map(outcomeOf)).toEqual(mapped.map(({ outcome }) => outcome))
  })

  it('rounds the dual weights when its rows are the dual’s spacing', async () => {
    const options = mapOptionsSchema.parse({ sweep: 'dual-tolerance', rows: [0, 0.5], ellRatios: [1], size: 32 })
    const { runs } = await runStabilityMap(pool, subject('stability-map', { iterations: 40 }), options)
    const isRounded = ({ weights }) => weights.every((weight) => weight % 0.5 === 0)
    expect(runs.filter(({ method }) => method === 'fista').map(isRounded)).toEqual([false, true])
  })

  it('passes on the failure of a cell', async () => {
    const wide = subject('stability-map', { kernel: { type: 'box', size: 41 } })
    await expect(runStabilityMap(pool, wide, mapOptionsSchema.parse({ size: 32 }))).rejects.toThrow(/41×41 kernel/)
  })
})

it.each(['kernel', 'prior'])('trades F₂ for F₁ along the Pareto front of a second %s', async (second) => {
  const { report, images } = await runParetoFront(pool, subject('pareto', { second }), { size: 64, points: 4 })
  const ends = report.runs.map(finalValues)
  for (let point = 1; point < 4; point++) {
    expect(ends[point][0]).toBeLessThan(ends[point - 1][0])
    expect(ends[point][1]).toBeGreaterThan(ends[point - 1][1])
    expect(images[point].data).not.toEqual(images[point - 1].data)
  }
})
