import { FORMATS } from '../contract/formats'
import type { Raster } from '../contract/raster'
import type { Report } from '../contract/report'
import { shotsOf, type Settings } from '../contract/settings'
import { isLeftAlone } from '../contract/stack'
import { outputFormatOf } from '../files/formats/table'
import { contentOf, COPIED_NOTE, type ImageFile, type ImageSource } from './image-files'
import type { TaskRunner } from './pool'
import { restoreImage } from './restore/restore'
import type { RestoreControls } from './restore/types'
import type { Streamed } from './stack/restore-stack'

export interface OutputRequest {
  source: ImageSource
  /** What messages call the input. */
  name: string
  /** The source as `loadImage` gives it. */
  file: ImageFile
  /** Its extension is the format. */
  path: string
  settings: Settings
  /** For a stack: settings for some channels, in place of `settings`. */
  ofChannel?: Record<number, Settings>
  reference?: Raster
}

/** A picture that is yet to be encoded, or a file's bytes. */
export type Output = { image: Raster; report: Report } | Streamed

/** What an input becomes: a restored picture, a restored stack, or a copy of itself if it is best left alone. */
export async function makeOutput(pool: TaskRunner, request: OutputRequest, controls: RestoreControls): Promise<Output> {
  const { source, name, file, settings, reference } = request
  const format = outputFormatOf(request.path)
  const notes = [...file.notes]
  if (file.stack) {
    // A further shot is one picture, and so is of the first plane.
    if (format === 'tiff' && shotsOf(settings).length === 0) {
      const { restoreStack } = await import('./stack/restore-stack')
      return restoreStack(pool, { ...request, stack: file.stack, first: file.image }, controls)
    }
    if (format !== 'tiff') notes.push(`${FORMATS[format].name} is written with one plane; TIFF keeps them all.`)
  }
  const { image, capture } = file
  const { images, report } = await restoreImage(pool, { image, name, settings, capture, reference }, controls)
  if (!isLeftAlone(report) || format !== file.format || file.stack) {
    return { image: images[0], report: { ...report, notes: [...notes, ...report.notes] } }
  }
  // The notes on reading are about what a copy does not lose.
  return { bytes: contentOf(source), report: () => ({ ...report, notes: [...report.notes, COPIED_NOTE] }) }
}
