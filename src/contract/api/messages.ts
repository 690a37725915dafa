import { z } from 'zod'
import type { CommandName } from './commands'
import type { CallName } from './index'

/** Electron's one IPC channel, used in both directions. */
export const CHANNEL = 'deblur'

/**
 * Firefox resolves a fetch only at its body's first byte. So a page asks for its stream with this word as the query, and
 * gets a first message of this type, which says nothing.
 */
export const GREETING = 'greeting'

const id = z.number().int().nonnegative()

export const requestSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('call'), id, name: z.string(), input: z.unknown().optional() }),
  z.strictObject({ type: z.literal('cancel'), id }),
])

export type Request = z.infer<typeof requestSchema>

/** What the host sends, in order: a call's progress, then its result or failure. */
export type Reply =
  | { type: 'progress'; id: number; value: unknown }
  | { type: 'result'; id: number; value: unknown }
  | { type: 'failure'; id: number; name: string; message: string }

/** What the host says unasked. What is to be opened may be a folder. */
export type Notice =
  | { type: 'command'; name: CommandName }
  | { type: 'open'; path: string }
  | { type: 'save-and-close' }
  | { type: 'disconnected' }

export type HostMessage = Reply | Notice

/** The window's end of a transport. The preload provides one as `window.deblur`; a browser builds its own. */
export interface Bridge {
  calls: Record<CallName, (id: number, input: unknown) => void>
  cancel(id: number): void
  listen(listener: (message: HostMessage) => void): void
  /** Where a dropped file lies on the host, or '' if that cannot be known. */
  pathOf(file: File): string
}
