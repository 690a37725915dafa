import type { Capture } from '../../contract/capture'
import type { Raster } from '../../contract/raster'
import type { TaskRunner } from '../pool'
import type findFlawsTask from '../tasks/find-flaws'
import type { FoundFlaws } from '../tasks/find-flaws'

export interface Inspected extends Omit<FoundFlaws, 'alpha'> {
  /** The samples of the image, or of its unwoven picture, and transparent wherever pixels are set aside. */
  measured: Raster
}

const inspections = new WeakMap<Raster, Inspected>()

/** Finds an image's flaws once, however many searches and previews ask. Without a `search`, only its range and NaN. */
export async function inspect(
  pool: TaskRunner,
  image: Raster,
  capture?: Capture,
  signal?: AbortSignal,
  search = true,
): Promise<Inspected> {
  const known = search && inspections.get(image)
  if (known) return known
  const { alpha, ...flaws } = await pool.run<typeof findFlawsTask>('find-flaws', { image, capture, search }, { signal })
  const picture = flaws.unwoven ?? image
  const inspected = { ...flaws, measured: alpha ? { ...picture, alpha } : picture }
  if (search) inspections.set(image, inspected)
  return inspected
}

/** In a smaller picture, the search for flaws is over too soon to be worth a guess. */
const LEAST_GUESSED = 2_000_000

/**
 * Runs `work` on an inspected image. Most have no flaws, so it starts on that guess while another thread searches, and
 * is stopped and run again if the guess was wrong.
 */
export async function withInspection<T>(
  pool: TaskRunner,
  { image, capture, search }: { image: Raster; capture?: Capture; search: boolean },
  signal: AbortSignal | undefined,
  work: (inspected: Inspected, signal?: AbortSignal) => Promise<T>,
): Promise<T> {
  const isGuessed = search && pool.threads > 1 && image.width * image.height >= LEAST_GUESSED && !inspections.has(image)
  const searching = inspect(pool, image, capture, signal, search)
  if (!isGuessed) return work(await searching, signal)

  const attempt = new AbortController()
  const stop = (): void => attempt.abort()
  signal?.addEventListener('abort', stop)
  const guessing = inspect(pool, image, capture, attempt.signal, false).then((plain) => work(plain, attempt.signal))
  const ended = guessing.catch(() => undefined)
  try {
    const inspected = await searching
    if (!inspected.aside && !inspected.unwoven) return await guessing
    stop()
    await ended
    return await work(inspected, signal)
  } finally {
    stop()
    signal?.removeEventListener('abort', stop)
  }
}
