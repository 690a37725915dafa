/** `page` is an axis that the file does not name. */
export interface Axis {
  name: 'channel' | 'slice' | 'time' | 'page'
  size: number
}

/** A file of several planes, each a grey or colour picture. They are numbered from 0, the last axis running fastest. */
export interface Stack {
  /** None has size 1. */
  axes: Axis[]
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
