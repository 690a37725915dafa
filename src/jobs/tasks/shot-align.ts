import type { Pyramid } from '../../imaging/blind/pyramid'
import { alignRoughly, type Alignment } from '../../imaging/shots/align'

export default function shotAlign({ first, other }: { first: Pyramid; other: Pyramid }): Alignment {
  return alignRoughly(first, other)
}
