import { z } from 'zod'
import { numberIn } from './validation'

const MOST_POSES = 20_000
const shift = numberIn(-1000, 1000)

/**
 * The path of a camera that turns as well as shifts. During the share `weight` of the exposure, the scene was rolled by
 * `roll` degrees about the picture's centre, clockwise on the screen, and then shifted by x and y pixels.
 */
export const fieldSchema = z.strictObject({
  poses: z
    .array(z.tuple([shift, shift, numberIn(-20, 20), numberIn(0, 1e9)]))
    .min(1)
    .max(MOST_POSES)
    .refine((poses) => poses.some((pose) => pose[3] > 0), 'must have a positive weight'),
})

export type Field = z.infer<typeof fieldSchema>
/** x, y, roll, weight */
export type Pose = Field['poses'][number]

/** How far a pose moves the point that lies (x, y) from the picture's centre: one tap of the kernel there. */
export function displacement([shiftX, shiftY, roll]: Pose, x: number, y: number): [number, number] {
  const [cos, sin] = [Math.cos((roll * Math.PI) / 180), Math.sin((roll * Math.PI) / 180)]
  return [shiftX + (cos - 1) * x - sin * y, shiftY + sin * x + (cos - 1) * y]
}
