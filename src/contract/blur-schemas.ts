// Apart from field.ts and mask.ts, so that a worker uses those without loading the validator.
import { z } from 'zod'
import { LIMITS } from './limits'
import { numberIn, wholeIn } from './validation'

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

const MOST_CELLS = 512

/** The radius of the blur's disk in pixels, cell by cell and row by row, or 0 for sharp. It is stretched over the picture. */
export const defocusSchema = z
  .strictObject({ width: wholeIn(1, MOST_CELLS), height: wholeIn(1, MOST_CELLS), radii: z.array(numberIn(0, 126)) })
  .refine(({ width, height, radii }) => radii.length === width * height, 'must have a radius for each of its cells')

export type Defocus = z.infer<typeof defocusSchema>

/** A mask as the lengths of its runs, row by row, black first. It is stretched over the picture, whatever its size. */
export const codedMaskSchema = z
  .strictObject({
    width: wholeIn(1, LIMITS.imageSide),
    height: wholeIn(1, LIMITS.imageSide),
    runs: z.array(wholeIn(0, LIMITS.pixels)),
  })
  .refine(({ width, height }) => width * height <= LIMITS.pixels, `must have at most ${LIMITS.pixels} pixels`)
  .refine(
    ({ width, height, runs }) => runs.reduce((sum, run) => sum + run, 0) === width * height,
    'must have runs that add up to its width times its height',
  )
