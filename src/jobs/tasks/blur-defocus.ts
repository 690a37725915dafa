import type { Defocus } from '../../contract/blur-schemas'
import { readDefocus } from '../../imaging/blind/map/defocus'
import type { BlurMap } from '../../imaging/blind/map/read'
import type { Pyramid } from '../../imaging/blind/pyramid'

export default function blurDefocus({ pyramid, map }: { pyramid: Pyramid; map: BlurMap }): Defocus {
  return readDefocus(pyramid, map)
}
