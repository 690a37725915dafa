import { z } from 'zod'

/** One thing the window may ask for. Its input is checked against the schema; what comes back is our own. */
export interface Call<Schema extends z.ZodType = z.ZodType, Output = unknown, Progress = unknown> {
  input: Schema
  /** Carries the types alone; never set. */
  types?: { output: Output; progress: Progress }
}

/** `takes(schema).gives<Output, Progress>()`. Only JSON values, non-finite numbers and Uint8Arrays travel. */
export function takes<Schema extends z.ZodType>(
  input: Schema,
): { gives<Output = void, Progress = never>(): Call<Schema, Output, Progress> } {
  return { gives: () => ({ input }) }
}

export type OutputOf<C extends Call> = NonNullable<C['types']>['output']
export type ProgressOf<C extends Call> = NonNullable<C['types']>['progress']

export interface CallOptions<Progress> {
  /** Asks the call to stop. It then settles with what it has, or with `Cancelled`. */
  signal?: AbortSignal
  onProgress?: (progress: Progress) => void
}

/** A table of calls as the window sees it. */
export type Client<Calls extends Record<string, Call>> = {
  [Name in keyof Calls]: (
    input: z.input<Calls[Name]['input']>,
    options?: CallOptions<ProgressOf<Calls[Name]>>,
  ) => Promise<OutputOf<Calls[Name]>>
}

/** A table of calls as the service implements it. The signal also aborts when the window goes away. */
export type Handlers<Calls extends Record<string, Call>> = {
  [Name in keyof Calls]: (
    input: z.output<Calls[Name]['input']>,
    options: Required<CallOptions<ProgressOf<Calls[Name]>>>,
  ) => OutputOf<Calls[Name]> | Promise<OutputOf<Calls[Name]>>
}

export const nothing = z.void()
export const pathSchema = z.string().min(1).max(32_767)
export const fileNameSchema = z.string().regex(/^[^/\\]{1,255}$/, 'must be a file name without a folder')
export const bytesSchema = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'must be bytes')
