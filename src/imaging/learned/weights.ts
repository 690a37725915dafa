import { readerOf } from './matrices'
import { readUNet, type UNetWeights } from './u-net-weights'
import readFile from './weights.bin?bytes'

export const CHANNELS = { input: 32, fine: 48, middle: 64, coarse: 96, output: 16 }
/** Of the channels that come out, the rest only fill a strip. */
const OUTPUTS_USED = 12
/** The evidence has three filters, whose damping is a linear form in five traits of the picture. */
const [FILTERS, TRAITS] = [3, 5]

export interface Weights extends UNetWeights {
  damping: number[][]
}

/** In the order that training/prior/export.py writes. */
function readWeights(): Weights {
  const take = readerOf(readFile())
  return {
    ...readUNet(take, CHANNELS, OUTPUTS_USED),
    damping: Array.from({ length: FILTERS }, () => [...take(TRAITS)]),
  }
}

let weights: Weights | undefined

/** Read on a thread's first use. */
export function trainedWeights(): Weights {
  return (weights ??= readWeights())
}
