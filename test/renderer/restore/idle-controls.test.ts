import { expect, test } from 'vitest'
import { parseSettings } from '../../../src/contract/settings'
import { settingsAfter } from '../../../src/jobs/restore/choose-kernels'
import { idleReasons } from '../../../src/renderer/restore/idle-controls'
import { blurred, hook } from '../../support/blurred'
import { testPool } from '../../support/bundle'
import { scene } from '../../support/pictures'
import { restoreWith } from '../../support/restoring'

const pool = testPool(1)
const disk = { type: 'disk', radius: 2 }
const motion = { type: 'motion', length: 5, angle: 20 }
const field = { poses: [-2, -1, 0, 1, 2].map((t) => [t, 0, 0.5 * t, 1]) }
const colours = { ...hook, colours: [hook.rows, hook.rows, hook.rows.toReversed()] }
const mask = { width: 4, height: 4, runs: [4, 12] }
const after = (verdict, kernel, more) => settingsAfter({ verdict, kernel, ...more }, parseSettings({}))

/** What each of the photographer's controls does to the settings, and the reason that would switch it off. */
const CONTROLS = [
  ['Strength', 'all', ({ sharpness }) => ({ sharpness: sharpness + 1 })],
  ['Less ringing', 'ringing', () => ({ kernelError: 0.2 })],
  ['Less noise', 'all', ({ noise }) => ({ noise: 2 * noise })],
  ['Quality', 'quality', () => ({ quality: 'best' })],
]

test.each([
  ['a disk', after('blurred', disk)],
  ['a shake', after('blurred', hook)],
  ['a Gaussian', after('blurred', { type: 'gaussian', sigma: 1.5 })],
  ['a doubtful disk', after('doubtful', disk)],
  ['a doubtful motion', after('doubtful', motion)],
  ['a turning camera', after('blurred', motion, { field })],
  ['a turning camera, at the best quality', { ...after('blurred', motion, { field }), quality: 'best' }],
  ['a moving subject', after('blurred', motion, { regions: [{ mask, kernel: motion }] })],
  ['a region with no blur', parseSettings({ regions: [{ mask, kernel: { type: 'box', size: 1 } }] })],
  ['a kernel per colour', parseSettings({ kernel: colours }), { channels: 3 }],
  ['a tiny picture', after('blurred', disk), { side: 24 }],
  ['Haar wavelets', parseSettings({ kernel: disk, prior: 'haar', iterations: 20 })],
  ['a reflected border', parseSettings({ kernel: disk, boundary: 'reflect', iterations: 20 })],
  ...['sharp', 'featureless', 'unfixable'].map((verdict) => [
    `the verdict ${verdict}`,
    after(verdict, { type: 'box', size: 1 }),
  ]),
])('under %s, a control is live exactly if it changes the picture', async (name, settings, shape) => {
  const { side = 56, channels = 1 } = shape ?? {}
  const pictures = { image: blurred(scene(side, side, channels), motion, 0.005) }
  const plain = await restoreWith(pool, pictures, settings)
  const idle = idleReasons(settings, name.startsWith('the verdict'))
  for (const [control, reason, change] of CONTROLS) {
    if (control === 'Quality' && settings.quality === 'best') continue
    const moved = await restoreWith(pool, pictures, { ...settings, ...change(plain.report.settings) })
    const changes = moved.image.data.some((value, i) => value !== plain.image.data[i])
    expect([control, changes]).toEqual([control, !idle[reason]])
  }
})
