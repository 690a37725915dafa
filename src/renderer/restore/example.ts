import type { SampleName } from '../../contract/api/images'
import type { Settings } from '../../contract/settings'

/** What the first page offers to show. Its settings lie over the defaults, and its caption stands beside the result. */
export const EXAMPLE: { sample: SampleName; caption: string; settings: Partial<Settings> } = {
  sample: 'cameraman',
  caption: 'A sharp picture was smeared, then restored under two objectives. Drag the divider to compare.',
  settings: {
    simulate: true,
    kernel: { type: 'motion', length: 13, angle: 30 },
    noise: 0.002,
    second: 'prior',
    // From the blurred picture itself, so that the method makes the whole descent.
    acceleration: 'off',
  },
}
