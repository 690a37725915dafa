import { ref } from 'vue'
import type { Detection } from '../../contract/api/restore'
import type { BlurEstimate, EstimateOptions } from '../../contract/estimate'
import type { KernelSpec, KnownKernelSpec } from '../../contract/kernel-spec'
import type { Settings } from '../../contract/settings'
import { api } from '../api'
import { Job } from '../api/job'
import { opened } from './document'
import { DEFAULTS, found, foundInRegions, selectedRegion, settings, withoutFound } from './settings'

export const detecting = new Job()
export const detectProgress = ref(0)
export const model = ref<EstimateOptions['model']>('auto')
export const largestSize = ref<number | 'auto'>('auto')

export function clearDetection(): void {
  detecting.reset()
  model.value = largestSize.value = 'auto'
}

function search(given: Settings, aid: Partial<EstimateOptions>): Promise<Detection | undefined> {
  const size = largestSize.value === 'auto' ? undefined : largestSize.value
  const request = { image: opened.value!.id, options: { model: model.value, size, ...aid }, settings: given }
  detectProgress.value = 0
  return detecting.run((signal) =>
    api.detectBlur(request, { signal, onProgress: (fraction) => signal.aborted || (detectProgress.value = fraction) }),
  )
}

/** The settings without any blur of the whole picture, whether found or chosen. */
function unblurred(): Settings {
  const own = withoutFound()
  return { ...own, kernel: own.kernel.type === 'auto' ? own.kernel : DEFAULTS.kernel, field: null, defocus: null }
}

/** Puts what it finds, even if that is no blur, in place of the picture's blur. False if it failed or was stopped. */
export async function findInPicture(aid: Partial<EstimateOptions> = {}): Promise<boolean> {
  const asked = { ...unblurred(), regions: DEFAULTS.regions }
  const isUnaided = Object.keys(aid).length === 0 && model.value === 'auto' && largestSize.value === 'auto'
  const detection = await search(asked, aid)
  if (detection) takeDetection(detection, asked, isUnaided)
  return detection !== undefined
}

/** Finds the defocus of the object at a point, and adds it to what is being refocused; with no point, that of everything. */
export async function findDefocus(point?: EstimateOptions['point']): Promise<boolean> {
  const [asked, earlier] = [{ ...unblurred(), regions: DEFAULTS.regions }, settings.defocus]
  const detection = await search({ ...asked, refocus: true }, { point })
  if (!detection) return false
  const { estimate, changes } = detection
  if (changes.defocus) {
    const { radii } = changes.defocus
    const kept = point && earlier?.radii.length === radii.length ? earlier.radii : []
    Object.assign(changes, {
      refocus: true,
      defocus: { ...changes.defocus, radii: radii.map((radius, i) => radius || (kept[i] ?? 0)) },
    })
  }
  takeDetection({ estimate, changes }, asked, false)
  return true
}

/** Puts a detection in the whole picture, made under the settings that were `asked`, in place of the picture's blur. */
export function takeDetection(detection: Detection, asked: Settings, isUnaided: boolean): void {
  // Other settings may have been moved meanwhile.
  Object.assign(settings, unblurred(), { regions: DEFAULTS.regions }, detection.changes)
  // Kernels are told apart by identity, which does not survive every transport.
  const withKernel = (kernel: KernelSpec = detection.estimate.kernel): BlurEstimate => ({
    ...detection.estimate,
    kernel: kernel as KnownKernelSpec,
  })
  found.value = { ...detection, estimate: withKernel(detection.changes.kernel), before: asked, isUnaided }
  foundInRegions.value = settings.regions.map(({ kernel }) => ({
    estimate: withKernel(kernel),
    changes: {},
    before: asked,
    isUnaided,
  }))
  selectedRegion.value = 0
}

/** Likewise for one of `settings.regions`. One that shows no blur gets a kernel that changes nothing. */
export async function findInRegion(index: number, aid: Partial<EstimateOptions> = {}): Promise<boolean> {
  const { mask } = settings.regions[index]
  const before = { ...unblurred(), mask: null, regions: [] }
  const detection = await search(before, { mask, ...aid })
  if (!detection || settings.regions[index]?.mask !== mask) return false
  const { estimate } = detection
  // As on the command line, it is doubt about the first region that makes the whole restoration gentler.
  const changes = index === 0 ? { ...detection.changes } : {}
  delete changes.kernel
  const regions = settings.regions.map((part, at) => (at === index ? { mask, kernel: estimate.kernel } : part))
  Object.assign(settings, index === 0 && withoutFound(), changes, { regions })
  const inRegion = { estimate, changes, before, isUnaided: false }
  foundInRegions.value = regions.map((_, at) => (at === index ? inRegion : foundInRegions.value[at]))
  return true
}
