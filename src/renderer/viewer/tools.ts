import type { Point } from './view'

export type MarkingTool = 'rectangle' | 'lasso' | 'brush' | 'eraser'

/** What a drag or click does: move the picture, pick a pixel, or mark a part. */
export type Tool = 'pan' | 'point' | MarkingTool

/** One drag with a marking tool, in the picture's pixels: the corners of an area, or the path of a round brush. */
export interface Stroke {
  tool: MarkingTool
  points: Point[]
  radius: number
}

export const isMarkingTool = (tool: Tool): tool is MarkingTool => tool !== 'pan' && tool !== 'point'

export function cornersOf(a: Point, b: Point): Point[] {
  return [a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }]
}
