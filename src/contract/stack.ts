import { leavesAlone, type BlurEstimate } from './estimate'
import type { Report } from './report'

/** `page` is an axis that the file does not name. */
export interface Axis {
  name: 'channel' | 'slice' | 'time' | 'page'
  size: number
}

/** A file of several planes, each a grey or colour picture. They are numbered from 0, the last axis running fastest. */
export interface Stack {
  /** None has size 1. */
  axes: Axis[]
  /** Where a page stores several channels in each pixel: how many. They are the last axis. */
  planesPerPage?: number
}

export function planeCount({ axes }: Stack): number {
  return axes.reduce((product, { size }) => product * size, 1)
}

/** Where a plane lies along each axis, counted from 0. */
export function positionOf({ axes }: Stack, plane: number): number[] {
  return axes.map(({ size }, i) => Math.floor(plane / planeCount({ axes: axes.slice(i + 1) })) % size)
}

/** Planes of one channel share a blur. */
export function channelOf(stack: Stack, plane: number): number {
  const position = positionOf(stack, plane)
  return stack.axes.reduce(
    (channel, { name, size }, i) => (name === 'channel' ? channel * size + position[i] : channel),
    0,
  )
}

/** "slice 3 of 6, channel 1 of 2" */
export function describePlane(stack: Stack, plane: number): string {
  const position = positionOf(stack, plane)
  return stack.axes.map(({ name, size }, i) => `${name} ${position[i] + 1} of ${size}`).join(', ')
}

export function channelCount({ axes }: Stack): number {
  return planeCount({ axes: axes.filter(({ name }) => name === 'channel') })
}

export interface ChannelReport {
  kernel: Report['settings']['kernel']
  /** The blur that was found, and the plane it was found in. */
  estimate?: BlurEstimate & { plane: number }
}

/** Its settings and run are those of the first plane; its notes are of all. */
export interface StackReport extends Report {
  stack: Pick<Stack, 'axes'> & { channels: ChannelReport[] }
}

/** Of a picture or a stack: whether no blur that can be undone was found in any of it, and so nothing was done. */
export function isLeftAlone(report: Report | StackReport): boolean {
  const estimates = 'stack' in report ? report.stack.channels.map(({ estimate }) => estimate) : [report.estimate]
  return report.settings.iterations === 0 && estimates.every((estimate) => estimate && leavesAlone(estimate))
}
