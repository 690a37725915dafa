import { z } from 'zod'
import { bytesSchema, fileNameSchema, pathSchema, takes } from './call'

const filterSchema = z.strictObject({ name: z.string().max(100), extensions: z.array(z.string().max(20)).max(50) })

const choiceSchema = z.strictObject({
  kind: z.enum(['file', 'folder', 'save']),
  title: z.string().max(200),
  /** Where to begin: a folder, or for `save` the proposed file. */
  start: pathSchema.optional(),
  filters: z.array(filterSchema).max(20).optional(),
})

export type FileFilter = z.infer<typeof filterSchema>
export type Choice = z.infer<typeof choiceSchema>

export interface Entry {
  name: string
  path: string
  isFolder: boolean
}

export interface Listing {
  path: string
  /** Null at a root. */
  parent: string | null
  separator: string
  entries: Entry[]
}

export const fileCalls = {
  /** The system's dialog, under Electron. For `save` it has asked before giving the path of a file that exists. */
  choosePath: takes(choiceSchema).gives<string | null>(),
  /** The same for any number of files to read. */
  choosePaths: takes(choiceSchema).gives<string[]>(),
  /** For the dialog that a browser draws instead. The working folder when no path is given. */
  listFolder: takes(z.strictObject({ path: pathSchema.optional() })).gives<Listing>(),
  /** Changes whenever the file does. */
  stampOf: takes(z.strictObject({ path: pathSchema })).gives<string>(),
  /** Asks where, and writes; gives the path, or null if the user declined. A browser downloads instead. */
  saveExport: takes(z.strictObject({ name: fileNameSchema, bytes: bytesSchema })).gives<string | null>(),
}
