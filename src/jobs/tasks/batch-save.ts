import { Cancelled } from '../../contract/errors'
import type { Raster } from '../../contract/raster'
import { unlessDiskFull, writeOutput, type Target } from '../../files/batch/outputs'
import type { Making } from '../../files/batch/records'
import { naming } from '../../files/faults'
import { outputFormatOf } from '../../files/formats/table'
import type { EncodeOptions, Metadata } from '../../files/image-file'
import { encodeImage } from '../../files/write-image'
import { figuresOf, type Figures } from '../batch/figures'
import type { TaskContext } from '../task'

interface SaveRequest extends EncodeOptions {
  target: Target
  /** Null for a run that diverged: only its traces are kept. */
  image: Raster | null
  metadata: Metadata
  making: Making
}

export default async function save(request: SaveRequest, context: TaskContext): Promise<Figures | 'disk full'> {
  const { target, image, metadata, making } = request
  const format = outputFormatOf(target.path)
  const options = { threads: request.threads, jpegQuality: making.jpegQuality }
  const encoded = image && (await naming(target.path, () => encodeImage(format, image, metadata, options)))
  if (context.cancelled()) throw new Cancelled()
  const report = { ...making.report, notes: [...making.report.notes, ...(encoded?.notes ?? [])] }
  return unlessDiskFull(async () => {
    await writeOutput(target, encoded && encoded.parts, () => ({ ...making, report }))
    return figuresOf(report)
  })
}
