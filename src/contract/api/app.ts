import { z } from 'zod'
import { customProblemSchema } from '../lab/custom'
import { settingsSchema } from '../settings'
import { jpegQualitySchema } from './batch'
import { nothing, pathSchema, takes } from './call'

export const THEMES = ['system', 'light', 'dark'] as const
export type Theme = (typeof THEMES)[number]

const side = z.number().int().min(100).max(32_767)

/** Which of Photo's optional parts are open. */
const shownSchema = z.object({ details: z.boolean(), trace: z.boolean() })

/** Of the problems typed in the Lab. */
export const MOST_DRAFTS = 20
/** A problem as it stands in the form, where its fields need not agree yet. */
const draftsSchema = z.array(z.object(customProblemSchema.shape)).max(MOST_DRAFTS)

/** What is remembered between launches. A field that cannot be read falls back alone. */
export const preferencesSchema = z.object({
  theme: z.enum(THEMES).catch('system'),
  recent: z.array(pathSchema).catch([]),
  settings: settingsSchema.catch(() => settingsSchema.parse({})),
  /** Left out until the user chooses one. */
  jpegQuality: jpegQualitySchema.optional().catch(undefined),
  shown: shownSchema.optional().catch(undefined),
  /** The latest first. */
  problems: draftsSchema.optional().catch(undefined),
  /** Where each kind of dialog was last answered. */
  folders: z.record(z.string(), pathSchema).catch({}),
  window: z.object({ width: side, height: side, maximized: z.boolean() }).nullable().catch(null),
})

export type Preferences = z.infer<typeof preferencesSchema>

export interface AppInfo {
  version: string
  /** Of the machine that does the work, as Node names it. */
  platform: string
  threads: number
  /** Where a dialog starts when nothing else says where. */
  picturesFolder: string
  preferences: Preferences
  /** Why the preferences could not be read, if so. */
  problem?: string
}

/** What closing the window would lose or stop. */
const stakesSchema = z.strictObject({ unsaved: z.boolean(), batch: z.boolean() })
export type Stakes = z.infer<typeof stakesSchema>

export const appCalls = {
  start: takes(nothing).gives<AppInfo>(),
  remember: takes(
    z.strictObject({
      theme: z.enum(THEMES).optional(),
      settings: settingsSchema.optional(),
      jpegQuality: jpegQualitySchema.optional(),
      recent: z.array(pathSchema).max(100).optional(),
      shown: shownSchema.optional(),
      problems: draftsSchema.optional(),
    }),
  ).gives(),
  /** So that the host can ask before its window closes. */
  setStakes: takes(stakesSchema).gives(),
  closeWindow: takes(nothing).gives(),
  /** In the system's file manager, under Electron. */
  showFolder: takes(z.strictObject({ path: pathSchema })).gives(),
  /** Likewise, selected in its folder. */
  showFile: takes(z.strictObject({ path: pathSchema })).gives(),
}
