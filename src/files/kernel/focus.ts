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

/** The plane in focus. Three channels are red, green and blue, each in its own focus; of any other number, the first. */
export async function inFocus({ stack, read }: Planes): Promise<Plane & { notes: string[] }> {
  if (planeCount(stack) === 1) return { ...(await read(0)), notes: [] }
  const channels: Focus[][] = []
  for (let plane = 0; plane < planeCount(stack); plane++) {
    ;(channels[channelOf(stack, plane)] ??= []).push(focusOf(plane, added((await read(plane)).colours)))
  }
  const chosen = channels.slice(0, channels.length === 3 ? 3 : 1).map(sharpest)
  const planes = await Promise.all(chosen.map(read))
  const names = chosen.map((plane) => describePlane(stack, plane)).join('; ')
  if (planes.length === 1) {
    return { ...planes[0], notes: [`The kernel file is a stack, and the plane in focus is used: ${names}.`] }
  }
  const note = `The kernel file's three channels are taken as red, green and blue: ${names}.`
  return { colours: planes.map(({ colours }) => added(colours)), notes: [note] }
}
