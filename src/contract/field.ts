import type { z } from 'zod'
import type { fieldSchema } from './blur-schemas'

export type Field = z.infer<typeof fieldSchema>
/** x, y, roll, weight */
export type Pose = Field['poses'][number]

/** How far a pose moves the point that lies (x, y) from the picture's centre: one tap of the kernel there. */
export function displacement([shiftX, shiftY, roll]: Pose, x: number, y: number): [number, number] {
  const [cos, sin] = [Math.cos((roll * Math.PI) / 180), Math.sin((roll * Math.PI) / 180)]
  return [shiftX + (cos - 1) * x - sin * y, shiftY + sin * x + (cos - 1) * y]
}
