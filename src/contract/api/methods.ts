import { z } from 'zod'
import { rectSchema } from '../estimate'
import type { RestoreEvent } from '../events'
import { METHODS } from '../methods'
import { settingsSchema } from '../settings'
import { takes } from './call'
import { imageIdSchema, type ImageRef } from './images'
import type { RestoreResult } from './restore'

export interface MethodsResult extends RestoreResult {
  /** Where the methods started. */
  observed: ImageRef
  /** Per run, the iterate that blew up, if one did. Its entry of `images` is then its best iterate. */
  blownUp: (ImageRef | null)[]
}

/** What the Methods screen asks for. */
export const methodsCalls = {
  /** The part is taken for a picture of its own, so that the traces are those of one problem. */
  compareMethods: takes(
    z.strictObject({
      image: imageIdSchema,
      settings: settingsSchema,
      methods: z.array(z.enum(METHODS)).min(1).max(METHODS.length),
      part: rectSchema,
    }),
  ).gives<MethodsResult, RestoreEvent>(),
}
