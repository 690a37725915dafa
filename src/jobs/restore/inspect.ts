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

/** Finds an image's flaws once, however many searches and previews ask. */
export async function inspect(
  pool: TaskRunner,
  image: Raster,
  capture?: Capture,
  signal?: AbortSignal,
): Promise<Inspected> {
  const known = inspections.get(image)
  if (known) return known
  const { alpha, ...flaws } = await pool.run<typeof findFlawsTask>('find-flaws', { image, capture }, { signal })
  const inspected = { ...flaws, measured: alpha ? { ...image, alpha } : image }
  inspections.set(image, inspected)
  return inspected
}
