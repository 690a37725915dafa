import type { Raster } from '../contract/raster'
import type { Report } from '../contract/report'
import { filesOf, type Settings } from '../contract/settings'
import { naming } from '../files/faults'
import { checkCapacity, outputFormatOf } from '../files/formats/table'
import { checkOutput, writeSafely } from '../files/safe-write'
import { loadImage, nameOf, saveImage, sharedSource, type ImageFile, type ImageSource } from './image-files'
import { makeOutput } from './make-output'
import type { TaskRunner } from './pool'
import { checkSameShape, checkSettings } from './restore/prepare'
import type { RestoreControls } from './restore/types'

export interface FileRequest {
  input: ImageSource
  /** Its extension is the format. */
  output: string
  settings: Settings
  /** For a stack: settings for some channels, in place of `settings`. */
  ofChannel?: Record<number, Settings>
  /** The path of a sharp image to score against. */
  reference?: string
  jpegQuality?: number
  overwrite?: boolean
  /** Files that are never replaced, besides those named here and in the settings. */
  protect?: readonly string[]
}

/** Reads an input and its reference, and refuses before the work what could not be scored or written. */
export async function readInputs(
  pool: TaskRunner,
  { input, reference }: Pick<FileRequest, 'input' | 'reference'>,
  outputs: readonly string[],
  signal?: AbortSignal,
): Promise<{ file: ImageFile; reference?: Raster }> {
  const file = await loadImage(pool, input, signal)
  for (const path of outputs) checkCapacity(path, file.image)
  if (reference === undefined) return { file }
  const { image } = await loadImage(pool, reference, signal)
  checkSameShape(image, reference, file.image, nameOf(input))
  return { file, reference: image }
}

/**
 * From file to file, a picture or a whole stack. After a cancel nothing is written: it throws `Cancelled`, or gives the
 * report of a run that was under way.
 */
export async function restoreFile(
  pool: TaskRunner,
  request: FileRequest,
  controls: RestoreControls = {},
): Promise<Report> {
  const { output: path, settings, ofChannel, jpegQuality, overwrite = false, protect = [] } = request
  const { signal } = controls
  const source = sharedSource(request.input)
  const named = [source, request.reference, ...filesOf(settings), ...protect]
  const writing = { overwrite, inputs: named.filter((file) => typeof file === 'string') }
  checkSettings(settings)
  outputFormatOf(path)
  await checkOutput(path, writing)

  const { file, reference } = await readInputs(pool, { ...request, input: source }, [path], signal)
  const output = await makeOutput(
    pool,
    { source, name: nameOf(source), file, path, settings, ofChannel, reference },
    controls,
  )
  if ('bytes' in output) {
    await naming(path, () => writeSafely(path, output.bytes, writing))
    return output.report()
  }
  const { image, report } = output
  const saving = { ...writing, metadata: file.metadata, jpegQuality, signal }
  const lost = signal?.aborted ? [] : await saveImage(pool, path, image, saving)
  return { ...report, notes: [...new Set([...report.notes, ...lost])] }
}
