import { Option, type Command } from 'commander'
import { flagOf } from '../contract/flags'
import type { Settings } from '../contract/settings'

/** A field, regions and a map of defocus are too long for a flag, and come in a settings file. */
export type Flag = Exclude<keyof Settings, 'field' | 'regions' | 'defocus'>

/** Each setting's argument, or null for a switch, and its help. In the order of `--help`. */
const HELP: Record<Flag, [string | null, string]> = {
  kernel: [
    'kernel',
    'the blur: auto (default), gaussian:sigma=4,size=9, disk:radius=3.5, motion:length=15,angle=30, box:size=9, ' +
      'moffat:fwhm=3,beta=2.5, or an image or text file',
  ],
  varying: ['mode', 'let a found blur change across the picture, as when the camera rolls: auto (default), on or off'],
  mask: ['file', 'restore only where this picture is white, such as a moving subject; any size of the same shape'],
  refocus: [null, 'sharpen what is out of focus, each part by its own amount, and leave the sharp parts alone'],
  with: ['file', 'another shot of the same scene; give it once for each, up to 7 times'],
  kernelError: ['share', 'how far off the kernel may be, against ringing: 0 (exact) to 0.5, or auto (default)'],
  noise: ['sigma', 'standard deviation as a share of full scale, or auto (default)'],
  lambda: ['weight', 'λ in ‖Bu − b‖² + λ·prior, or auto (default)'],
  sharpness: ['steps', 'from -4 (smoother) to 4 (sharper); each step halves the automatic λ'],
  quality: [
    'level',
    'auto (default): a network helps with photographs; standard: quicker, without it; or best: slowest',
  ],
  rounds: ['n', "the network's rounds, from 0 to 16, or auto (default)"],
  camera: ['mode', 'auto (default) or on: model the sensor, and set frames, stamps and bad pixels aside; or off'],
  cameraSharpening: ['amount', 'the unsharp mask that the camera applied: 0 to 4, or auto (default)'],
  toneCurve: ['amount', 'how far the camera steepened the middle tones: 0 to 0.8, or auto (default)'],
  light: ['curve', 'what was blurred: auto (default), linear light, the encoded values, or from 0 (encoded) to 1'],
  linear: [null, 'the same as --light linear'],
  prior: ['name', 'tv (default) or haar'],
  levels: ['n', 'Haar levels (default 3)'],
  boundary: ['kind', 'unknown (default), reflect or periodic'],
  second: ['objective', 'none (default), kernel, exposure, prior or shifted-l1'],
  secondKernel: ['kernel', 'for kernel (default: 15 % narrower) or exposure (default: no blur)'],
  secondImage: ['file', 'the second exposure'],
  secondNoise: ['sigma', 'its noise, or auto (default)'],
  balance: ['share', "F₁'s share, from 0 to 1, in the start of an accelerated run with several objectives"],
  method: ['name', 'pgm, fista, weak (default) or strong'],
  iterations: ['n', 'the cap for each pass, or auto (default); 0 writes the input back'],
  tolerance: ['epsilon', 'stop when no entry of the step reaches it, or auto (default); 0 runs to the cap'],
  ellRatio: ['ratio', 'ℓ / L (default 1)'],
  backtracking: [null, 'double ℓ until the step is safe'],
  acceleration: ['mode', 'a better start and momentum restart: auto (default), on or off'],
  innerIterations: ['n', 'iterations of the TV prox (default 4)'],
  coldProx: [null, 'start every TV prox from zero'],
  dualTolerance: ['spacing', "round the subproblem's dual weights to multiples of this (default 0: exact)"],
  precision: ['type', 'f32 or f64 (default: f32 for tv, f64 for haar)'],
  simulate: [null, 'treat the input as sharp: blur it and add noise first'],
  seed: ['n', 'of the simulated noise (default 1)'],
}

export const FLAGS = Object.keys(HELP) as Flag[]

export type SettingsOptions = Partial<Record<Flag, string | string[] | boolean>> & { settings?: string }

export function addSettingsOptions(command: Command, keys: readonly Flag[] = FLAGS): Command {
  for (const key of keys) {
    const [argument, help] = HELP[key]
    const option = new Option(argument ? `${flagOf(key)} <${argument}>` : flagOf(key), help)
    command.addOption(
      key === 'with' ? option.argParser((path, earlier?: string[]) => [...(earlier ?? []), path]) : option,
    )
  }
  return command.option('--settings <file>', 'read settings from a settings file or a report; flags override it')
}
