import { channelOf, describePlane, planeCount, type Stack } from '../../contract/stack'
import { added, crestOf, largestOf, riseOf, smoothed, sumOf, type Table } from './table'

export interface Plane {
  /** Grey, or red, green and blue. */
  colours: Table[]
  /** Where it stands in a text file. */
  place?: string
}

/** A kernel file. One of a single plane has no axes. */
export interface Planes {
  stack: Stack
  read(plane: number): Promise<Plane>
}

/** The channel of a picture's stack that a kernel is for, counted from 0, and how many the stack has. */
export interface WantedChannel {
  channel: number
  channels: number
}

interface Focus {
  plane: number
  /** How far the spot rises above the plane's usual value. */
  height: number
  /** About one over the number of pixels that it covers. */
  concentration: number
}

/** On the smoothed plane, so that one noisy pixel decides nothing. */
function focusOf(plane: number, table: Table): Focus {
  const rise = smoothed(riseOf(table))
  const crest = crestOf(rise).values
  const total = sumOf(crest)
  const concentration = total > 0 ? sumOf(crest.map((value) => (value / total) ** 2)) : 0
  return { plane, height: largestOf(rise.values), concentration }
}

/** The plane with the smallest spot, among those with a bright one: far from focus, a speck of noise is smaller still. */
function sharpest(planes: Focus[]): number {
  const tallest = planes.reduce((most, { height }) => Math.max(most, height), 0)
  const scores = planes.map(({ height, concentration }) => (height >= tallest / 2 ? concentration : 0))
  return planes[scores.indexOf(largestOf(Float64Array.from(scores)))].plane
}

/**
 * The plane in focus. If the file has as many channels as the picture, that of the `wanted` one. Otherwise three
 * channels are red, green and blue, each in its own focus, and of any other number the first is taken.
 */
export async function inFocus({ stack, read }: Planes, wanted?: WantedChannel): Promise<Plane & { notes: string[] }> {
  if (planeCount(stack) === 1) return { ...(await read(0)), notes: [] }
  const all = Array.from({ length: planeCount(stack) }, (_, plane) => plane)
  const count = channelOf(stack, all.length - 1) + 1
  const channels = wanted?.channels === count ? [wanted.channel] : count === 3 ? [0, 1, 2] : [0]
  const chosen: number[] = []
  for (const channel of channels) {
    const candidates: Focus[] = []
    for (const plane of all.filter((plane) => channelOf(stack, plane) === channel)) {
      candidates.push(focusOf(plane, added((await read(plane)).colours)))
    }
    chosen.push(sharpest(candidates))
  }
  const planes = await Promise.all(chosen.map(read))
  const names = chosen.map((plane) => describePlane(stack, plane)).join('; ')
  if (planes.length === 1) {
    const which = count < all.length ? 'the plane in focus' : 'one plane'
    return { ...planes[0], notes: [`The kernel file is a stack, and ${which} is used: ${names}.`] }
  }
  const note = `The kernel file's three channels are taken as red, green and blue: ${names}.`
  return { colours: planes.map(({ colours }) => added(colours)), notes: [note] }
}
