import { Cancelled, InputError } from '../../contract/errors'
import { leavesAlone } from '../../contract/estimate'
import type { RestoreEvent } from '../../contract/events'
import type { Raster } from '../../contract/raster'
import { MISFIT_NOTE, type Report } from '../../contract/report'
import type { Settings } from '../../contract/settings'
import { channelOf, describePlane, planeCount, type ChannelReport, type StackReport } from '../../contract/stack'
import type { Page } from '../../files/formats/tiff/encode'
import { clippingNotes } from '../../files/formats/tiff/integers'
import { buildKernel } from '../../imaging/operators/kernels'
import { contentOf, COPIED_NOTE, loadImage, type ImageFile } from '../image-files'
import type { TaskRunner } from '../pool'
import { restoreImage } from '../restore/restore'
import type { RestoreControls } from '../restore/types'
import { settleChannels, type StackRequest } from './channels'
import { PlaneNotes } from './notes'

/** A file that is made while it is written. */
export interface Streamed<R extends Report = Report> {
  bytes: AsyncIterable<Uint8Array>
  /** Once the bytes have ended. */
  report(): R
}

interface Plane extends Pick<ImageFile, 'image' | 'metadata' | 'notes'> {
  report: Report
}

/** Up to about one tile, a plane keeps only one thread busy. */
const SMALL_PIXELS = 512 * 512

/**
 * Restores every plane of a TIFF as a picture of its own, with one blur for each channel, into a TIFF of the same shape.
 * Only a few planes are in memory at a time. `reference` is for the first.
 */
export async function restoreStack(
  pool: TaskRunner,
  request: StackRequest & { first: Raster; reference?: Raster },
  controls: RestoreControls,
): Promise<Streamed<StackReport>> {
  const { source, name, stack, first } = request
  const { encodeStack } = await import('../../files/formats/tiff/encode')
  const channels = await settleChannels(pool, request, controls)
  const count = planeCount(stack)
  // Stops the planes that are under way when one fails, or the file cannot be written.
  const stopper = new AbortController()
  const { signal } = stopper
  const stop = (): void => stopper.abort()
  let done = 0

  async function restorePlane(plane: number): Promise<Plane> {
    const { image, metadata, capture, notes } = await loadImage(pool, source, signal, plane)
    const channel = channels[channelOf(stack, plane)]
    const isTooSmall = plane > 0 && !fits(channel.settings, image)
    const settings = isTooSmall ? { ...channel.settings, iterations: 0 } : channel.settings
    const onEvent = (event: RestoreEvent): void => {
      if (event.type === 'progress' && plane === done)
        controls.onEvent?.({ ...event, fraction: (plane + event.fraction) / count })
    }
    const reference = plane === 0 ? request.reference : undefined
    const { images, report } = await restoreImage(
      pool,
      { image, name, settings, capture, reference },
      { signal, onEvent },
    )
    const [{ status, warnings }] = report.runs
    if (signal.aborted) throw new Cancelled()
    if (status === 'diverged') {
      const remedy = 'use the method Weak-MFISTA, or a larger ℓ / L'
      throw new InputError(`${name}: the solver diverged in ${describePlane(stack, plane)}; ${remedy}`)
    }
    if (isTooSmall) notes.push('The page is smaller than the kernel, and is kept as it is.')
    const said = plane === 0 ? [] : warnings.map(({ message }) => message)
    // A kernel that was found in the stack is not wrong because one of its planes is far from focus.
    const own = report.notes.filter((note) => !(channel.estimate && note === MISFIT_NOTE))
    const clipped = clippingNotes(images[0], metadata.integers)
    return { image: images[0], metadata, report, notes: [...notes, ...channel.notes, ...own, ...said, ...clipped] }
  }

  // Regions may have been given kernels of their own.
  if (channels.every(({ estimate, settings }) => estimate && leavesAlone(estimate) && settings.regions.length === 0)) {
    const { report } = await restorePlane(0)
    const found = channels.map(({ estimate }) => ({ kernel: estimate!.kernel, estimate }))
    const notes = [...new Set(channels.flatMap((channel) => channel.notes)), COPIED_NOTE]
    const whole = { ...report, estimate: found[0].estimate, notes, stack: { axes: stack.axes, channels: found } }
    return { bytes: contentOf(source), report: () => whole }
  }

  const notes = new PlaneNotes(stack)
  const channelReports: ChannelReport[] = []
  let firstReport: Report
  let misfits = 0

  async function* pages(): AsyncGenerator<Page> {
    const ahead = first.width * first.height <= SMALL_PIXELS ? pool.threads + 1 : 1
    const pending: Promise<Plane>[] = []
    let held: Plane[] = []
    controls.signal?.addEventListener('abort', stop)
    if (controls.signal?.aborted) stop()
    try {
      for (; done < count; done++) {
        while (pending.length < Math.min(ahead, count - done)) {
          pending.push(restorePlane(done + pending.length))
          // A failure is thrown when its turn comes.
          pending[pending.length - 1].catch(() => undefined)
        }
        const plane = await pending.shift()!
        const channel = channelOf(stack, done)
        channelReports[channel] ??= { kernel: plane.report.settings.kernel, estimate: channels[channel].estimate }
        firstReport ??= plane.report
        if (plane.report.misfit && !channels[channel].estimate) misfits++
        notes.add(done, plane.notes)
        if (held.push(plane) < (stack.planesPerPage ?? 1)) continue
        yield { planes: held.map(({ image }) => image), metadata: held[0].metadata }
        held = []
      }
    } finally {
      controls.signal?.removeEventListener('abort', stop)
      stop()
    }
  }

  const sampleBytes = count * (first.data.byteLength + (first.alpha?.byteLength ?? 0))
  return {
    bytes: encodeStack(pages(), { threads: pool.threads, sampleBytes }),
    report: () => ({
      ...firstReport,
      estimate: channels[0].estimate,
      // Empty planes, and those far from focus, show no trace of any kernel.
      misfit: misfits > count / 2 || undefined,
      notes: [`Each of the ${count} planes was restored on its own; this is not 3-D deconvolution.`, ...notes.list()],
      stack: { axes: stack.axes, channels: channelReports },
    }),
  }
}

function fits({ kernel }: Settings, image: Raster): boolean {
  if (kernel.type === 'auto' || kernel.type === 'file') return true
  const { width, height } = buildKernel(kernel)
  return width <= image.width && height <= image.height
}
