import type { RestoreEvent } from '../../contract/events'
import type { Raster } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import { channelCount, channelOf, planeCount, type ChannelReport, type Stack } from '../../contract/stack'
import { readMeasuredKernel } from '../../files/kernel/file'
import { matrixSpec } from '../../imaging/operators/kernels'
import { loadImage, type ImageFile, type ImageSource } from '../image-files'
import type { TaskRunner } from '../pool'
import { chooseBlurs } from '../restore/choose-blurs'
import type { RestoreControls } from '../restore/types'
import { withKernelsRead, type ReadSettings } from '../settings-files'

export interface StackRequest {
  source: ImageSource
  /** What messages call it. */
  name: string
  stack: Stack
  settings: Settings
  /** Settings for some channels, in place of `settings`. */
  ofChannel?: Record<number, Settings>
}

export interface Channel extends ReadSettings, Pick<ChannelReport, 'estimate'> {}

/** Of a channel, spread evenly, in the search for the one to find its blur in. */
const MOST_PLANES = 64
/** Of a plane, for the same. */
const MOST_SAMPLES = 2 ** 16

/** The settings of each channel, with its one blur found or read. */
export async function settleChannels(
  pool: TaskRunner,
  request: StackRequest,
  { signal, onEvent }: RestoreControls,
): Promise<Channel[]> {
  const count = channelCount(request.stack)
  const channels: Channel[] = []
  for (let channel = 0; channel < count; channel++) {
    const { settings, notes } = await readFor(request.ofChannel?.[channel] ?? request.settings, channel, count)
    const isToFind = [settings, ...settings.regions].some(({ kernel }) => kernel.type === 'auto')
    if (!isToFind || settings.iterations === 0) {
      channels.push({ settings, notes })
      continue
    }
    const { plane, image, capture } = await clearestPlane(pool, request, channel, signal)
    const inChannel = (event: RestoreEvent): void => {
      if (event.type === 'estimating') onEvent?.({ ...event, fraction: (channel + event.fraction) / count })
    }
    const found = await chooseBlurs(
      pool,
      { image, capture, name: request.name, settings },
      { signal, onEvent: inChannel },
    )
    const estimate = found.estimate && { ...found.estimate, plane }
    channels.push({ settings: found.settings, notes: [...notes, ...found.notes], estimate })
  }
  return channels
}

/** A kernel file with as many channels as the stack has a kernel for each. */
async function readFor(given: Settings, channel: number, channels: number): Promise<ReadSettings> {
  if (given.kernel.type !== 'file' || channels === 1) return withKernelsRead(given)
  const measured = await readMeasuredKernel(given.kernel.path, { channel, channels })
  const { settings, notes } = await withKernelsRead({
    ...given,
    kernel: matrixSpec(measured.kernel, measured.channels),
  })
  return { settings, notes: [...measured.notes, ...notes] }
}

/** The plane with the most contrast: of a focus series the one in focus, and of any stack never an empty one. */
export async function clearestPlane(
  pool: TaskRunner,
  { source, stack }: Pick<StackRequest, 'source' | 'stack'>,
  channel: number,
  signal?: AbortSignal,
): Promise<ImageFile & { plane: number }> {
  const planes = [...Array(planeCount(stack)).keys()].filter((plane) => channelOf(stack, plane) === channel)
  const step = Math.ceil(planes.length / MOST_PLANES)
  let best: (ImageFile & { plane: number; contrast: number }) | undefined
  for (const plane of planes.filter((_, i) => i % step === 0)) {
    const file = await loadImage(pool, source, signal, plane)
    const contrast = contrastOf(file.image)
    if (!best || contrast > best.contrast) best = { ...file, plane, contrast }
  }
  return best!
}

/** The sum of squares about the mean, from a sample. */
function contrastOf({ data }: Raster): number {
  const count = Math.min(data.length, MOST_SAMPLES)
  const sample = Float64Array.from({ length: count }, (_, i) => data[Math.floor((i * data.length) / count)])
  const mean = sample.reduce((sum, value) => sum + value) / count
  return (sample.reduce((sum, value) => sum + (value - mean) ** 2, 0) * data.length) / count
}
