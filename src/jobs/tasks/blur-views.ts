import { sharedLayer } from '../../imaging/blind/layer'
import { tellingViews, type Pyramid, type View } from '../../imaging/blind/pyramid'

export default function blurViews({
  pyramid,
  level,
  sides,
}: {
  pyramid: Pyramid
  level: number
  sides: number[]
}): View[] {
  return tellingViews(pyramid, level, sides).map((view) => ({ ...view, layer: sharedLayer(view.layer) }))
}
