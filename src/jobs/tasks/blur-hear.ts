import type { Rect } from '../../contract/raster'
import type { Candidate } from '../../imaging/blind/candidate'
import { hear, type Testimony } from '../../imaging/blind/judge/trial'
import type { Pyramid } from '../../imaging/blind/pyramid'

interface Input {
  pyramid: Pyramid
  level: number
  windows: Rect[]
  candidates: Candidate[]
}

export default function blurHear({ pyramid, level, windows, candidates }: Input): Testimony[][] {
  return hear(pyramid, level, windows, candidates)
}
