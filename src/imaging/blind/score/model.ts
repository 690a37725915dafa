// A few small networks, which training/score/train.py fits to what restoring with real candidates gained.
import { readHalves } from '../../learned/matrices'
import type { Score } from '../candidate'
import readFile from './score.bin?bytes'

const [MEMBERS, HIDDEN, OUTPUTS] = [8, 32, 2]
/** In dB. Gains are learned as asinh(gain / this), so that a disaster counts for little more than a loss. */
const GAIN_UNIT = 3

let weights: Float32Array | undefined

export function scoreOf(features: number[]): Score {
  const values = (weights ??= readHalves(readFile()))
  let read = 0
  const take = (count: number): Float32Array => values.subarray(read, (read += count))
  const dense = (inputs: number[], count: number): number[] => {
    const [matrix, biases] = [take(count * inputs.length), take(count)]
    return Array.from(biases, (bias, row) =>
      inputs.reduce((sum, input, i) => sum + input * matrix[row * inputs.length + i], bias),
    )
  }
  // The networks are not asked beyond what they have seen.
  const [least, most] = [take(features.length), take(features.length)]
  const inputs = features.map((value, i) => 4 * Math.min(1, Math.max(0, (value - least[i]) / (most[i] - least[i]))) - 2)
  let [gain, logit] = [0, 0]
  for (let member = 0; member < MEMBERS; member++) {
    const outputs = dense([...inputs, ...dense(inputs, HIDDEN).map(Math.tanh)], OUTPUTS)
    gain += outputs[0] / MEMBERS
    logit += outputs[1] / MEMBERS
  }
  return { gain: GAIN_UNIT * Math.sinh(gain), confidence: 1 / (1 + Math.exp(-logit)) }
}
