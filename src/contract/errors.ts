/** A fault in what the user gave. Its message names the file or setting and the cause, and is shown without a stack. */
export class InputError extends Error {
  override name = 'InputError'
}

/** A setting or flag that cannot be used as given: exit status 2 on the command line. */
export class UsageError extends InputError {
  override name = 'UsageError'
}

/** Work was cancelled before it had a result. Not a failure. */
export class Cancelled extends Error {
  override name = 'Cancelled'
  constructor(message = 'Cancelled') {
    super(message)
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
