import { digestOfFile } from '../../files/batch/digest'
import { checkTarget, standingOf, type Target } from '../../files/batch/outputs'
import { checkCapacity } from '../../files/formats/table'
import { readImageHeader, type ImageHeader } from '../../files/read-image'
import { figuresOf, type Figures } from '../batch/figures'
import { isSameRecipe, type Recipe } from '../batch/recipe'

export type Inspection = { upToDate: Figures } | { header: ImageHeader; inputDigest: string }

interface InspectRequest {
  path: string
  target: Target
  recipe: Recipe
  jpegQuality?: number
}

/** Says whether a file needs restoring, and refuses it before the work if its output may not be written. */
export default async function inspect({ path, target, recipe, jpegQuality }: InspectRequest): Promise<Inspection> {
  const inputDigest = await digestOfFile(path)
  const standing = await standingOf(target)
  const making = standing.record?.making
  if (
    making?.inputDigest === inputDigest &&
    making.jpegQuality === jpegQuality &&
    isSameRecipe(making.recipe, recipe)
  ) {
    const figures = figuresOf(making.report)
    if (standing.state === 'current') return { upToDate: figures }
    if (standing.state === 'edited' && !target.overwrite) {
      return {
        upToDate: { ...figures, notes: ['The output was changed after it was restored, and is kept as it is.'] },
      }
    }
  }
  await checkTarget(target, standing)
  const header = await readImageHeader(path)
  checkCapacity(target.path, header)
  return { header, inputDigest }
}
