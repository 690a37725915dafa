import type { Kernel, Size } from '../../../contract/raster'
import { kernelOn, lengthOf, type Candidate } from '../candidate'
import { axesOf, peakOf } from '../kernel-shape'
import type { BlurMap } from '../map/read'
import { scaleOf } from '../pyramid'
import { rollOf } from '../turning/path'
import type { Look } from './error'
import type { Measurement } from './measure'

/** Like a logarithm, but straight through zero, where it counts in this unit. */
const squashed = (value: number, unit: number): number => Math.asinh(value / unit)
const decibels = (ratio: number): number => 10 * Math.log10(ratio)

/** The log of the number of pixels that the kernel covers, in effect. */
function entropyOf({ values }: Kernel): number {
  return values.reduce((sum, value) => (value > 0 ? sum - value * Math.log(value) : sum), 0)
}

/** All that the score knows of a candidate that was measured on this level of a picture. The order is that of its weights. */
export function featuresOf(
  candidate: Candidate,
  measurements: Measurement[],
  { map, level, bounds }: { map: BlurMap; level: number; bounds: Size },
): Record<string, number> {
  const { origin, model, path, finish, evidence = 0, lights = 0 } = candidate
  const sum = (of: (one: Measurement) => number): number => measurements.reduce((all, one) => all + of(one), 1e-12)
  const mean = (of: (one: Measurement) => number): number =>
    sum((one) => one.weight * of(one)) / sum((one) => one.weight)
  const before = (part: keyof Look): number => sum((one) => one.before[part])
  const after = (part: keyof Measurement['after']): number => sum((one) => one.after[part])
  const [scatter, misfit] = [mean((one) => one.scatter), mean((one) => one.misfit)]
  const unevenness = mean((one) => Math.abs(one.scatter + one.misfit - scatter - misfit))
  const errorGainOf = (one: Measurement): number => decibels(one.before.error / one.after.error)
  const [tilt, clipped] = [mean((one) => one.tilt), mean((one) => one.clipped)]
  const kernel = kernelOn(candidate, level)
  const { size, angle, width } = axesOf(kernel)
  const entropy = entropyOf(kernel)
  const isRound = model !== undefined && model.type !== 'motion'
  const expected = isRound ? map.round : map.long
  const oversize = Math.log2(size / (expected.size * scaleOf(level)))
  return {
    // What it does to the windows.
    fit: squashed(scatter + misfit, 0.03),
    scatter: squashed(scatter, 0.03),
    misfit: squashed(misfit, 0.02),
    tilt: squashed(tilt, 0.2),
    unevenness: squashed(unevenness, 0.02),
    errorGain: squashed(decibels(before('error') / after('error')), 3),
    meanErrorGain: squashed(mean(errorGainOf), 3),
    worstGain: squashed(Math.min(20, ...measurements.map(errorGainOf)), 3),
    detailGain: Math.log(after('detail') / before('detail')),
    change: Math.log(after('change') / before('error')),
    undershoot: Math.log(1e-4 + after('undershoot') / before('error')),
    sharpAfter: after('sharp') / after('contrast'),
    halo: after('halo') / after('contrast'),
    // How it agrees with the map.
    kindOdds: isRound ? map.aperture + map.softness : map.path,
    modelOdds: !isRound ? 0 : model.type === 'disk' ? map.aperture : map.softness,
    oversize: squashed(oversize, 1),
    // The map misses the faint parts of a long path, so its size says more of a model.
    modelOversize: model ? squashed(oversize, 1) : 0,
    sizeGap: model ? squashed(Math.abs(oversize), 0.5) : 0,
    alignment: map.directedness * (1 - width) * Math.cos(2 * (angle - map.angle)),
    // What it is.
    size: Math.log(size + 0.3),
    width,
    entropy,
    haze: entropy - Math.log(size + 0.3),
    peak: Math.log(peakOf(kernel)) + entropy,
    reach: squashed(lengthOf(candidate) / Math.min(bounds.width, bounds.height), 0.05),
    coarseness: Number(!model) * Math.max(0, candidate.level - level),
    isFromMap: Number(origin === 'map'),
    isFromLights: Number(origin === 'lights'),
    isRound: Number(isRound),
    isDisk: Number(model?.type === 'disk'),
    isMotion: Number(model?.type === 'motion'),
    isPolished: Number(finish !== undefined),
    isEvened: Number(finish === 'evened'),
    isThinned: Number(finish === 'thinned'),
    roll: path ? squashed(rollOf(path) * scaleOf(level - candidate.level), 3) : 0,
    light: candidate.light,
    evidence: squashed(evidence, 0.01),
    lights: Math.log1p(lights),
    // What the picture is like.
    sharp: Math.sqrt(Math.max(0, map.sharp)),
    inFocus: Math.sqrt(map.inFocus),
    sizeDoubt: expected.doubt,
    mapSize: Math.log(expected.size * scaleOf(level)),
    directedness: map.directedness,
    rollEvidence: squashed(Math.max(0, map.roll.evidence), 0.1),
    errorBefore: Math.log(before('error') / before('detail')),
    haloBefore: before('halo') / before('contrast'),
    scatterBefore: mean((one) => one.texture.scatter),
    regularity: mean((one) => one.texture.regularity),
    noise: Math.log(mean((one) => one.noise) + 0.002),
    clipped: squashed(clipped, 0.005),
  }
}
