import type { Capture } from '../../contract/capture'
import type { Raster } from '../../contract/raster'
import type { Flaws } from '../../imaging/camera/flaws'
import type { TaskRunner } from '../pool'
import type findFlawsTask from '../tasks/find-flaws'

export interface Inspected extends Flaws {
  /** The image with the same samples, and transparent wherever pixels are set aside. */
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
  const inspected = { ...flaws, measured: alpha ? { ...image, alpha } : image }
  if (search) inspections.set(image, inspected)
  return inspected
}
