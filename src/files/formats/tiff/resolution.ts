import type { Resolution } from '../../image-file'
import { resolutionPer } from '../../metadata/resolution'
import type { TiffBuilder } from './builder'
import type { Directory, Field } from './directory'
import { RESOLUTION_UNIT, TAG } from './tags'

export function readResolution(directory: Directory): Resolution | undefined {
  if (!directory.fields.has(TAG.xResolution) || !directory.fields.has(TAG.yResolution)) return undefined
  const [x, y] = [directory.number(TAG.xResolution), directory.number(TAG.yResolution)]
  const unit = directory.number(TAG.resolutionUnit, RESOLUTION_UNIT.inch)
  if (unit === RESOLUTION_UNIT.none) return { x, y, unit: 'none' }
  return resolutionPer(unit === RESOLUTION_UNIT.centimetre ? 'centimetre' : 'inch', x, y)
}

export function resolutionFields(builder: TiffBuilder, { x, y, unit }: Resolution): Field[] {
  return [
    builder.rational(TAG.xResolution, x),
    builder.rational(TAG.yResolution, y),
    builder.shorts(TAG.resolutionUnit, RESOLUTION_UNIT[unit]),
  ]
}
