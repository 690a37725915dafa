import { parseSettings } from '../../src/contract/settings'
import { restoreImage } from '../../src/jobs/restore/restore'

/** Restores `pictures.image`, at the standard quality unless told otherwise. With a `pictures.reference`, the gain is in dB. */
export async function restoreWith(pool, pictures, settings, request = {}, controls = {}) {
  const full = {
    name: 'test.png',
    ...pictures,
    settings: parseSettings({ quality: 'standard', ...settings }),
    ...request,
  }
  const result = await restoreImage(pool, full, controls)
  const [run] = result.report.runs
  return { ...result, image: result.images[0], run, gain: run.psnr - result.report.observed?.psnr }
}
