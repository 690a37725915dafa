import type { SampleName } from '../../contract/api/images'
import { METHODS, type Method } from '../../contract/methods'
import type { Settings } from '../../contract/settings'

export interface Example {
  title: string
  summary: string
  /** Shown above the result. */
  caption: string
  sample: SampleName
  /** Over the defaults. */
  settings: Partial<Settings>
  compare?: Method[]
}

export const EXAMPLES: Example[] = [
  {
    title: 'Sharpen a shaken picture',
    summary: 'Two objectives, restored with Weak-MFISTA.',
    caption: 'A sharp picture was smeared, then restored under two objectives. Drag the divider to compare.',
    sample: 'cameraman',
    settings: {
      simulate: true,
      kernel: { type: 'motion', length: 13, angle: 30 },
      noise: 0.002,
      second: 'prior',
      // From the blurred picture itself, so that the charts show the whole descent.
      acceleration: 'off',
    },
  },
  {
    title: 'Watch FISTA diverge',
    summary: 'With too long a step it blows up. Weak-MFISTA does not.',
    caption: 'The step is too long (ℓ = 0.7 L). FISTA blows up and is stopped; the other three keep descending.',
    sample: 'cameraman',
    settings: {
      simulate: true,
      kernel: { type: 'gaussian', sigma: 4, size: 9 },
      noise: 0.001,
      prior: 'haar',
      boundary: 'reflect',
      lambda: 2e-5,
      ellRatio: 0.7,
      tolerance: 0,
      iterations: 200,
    },
    compare: [...METHODS],
  },
]
