import { shallowRef, watch, type Ref } from 'vue'
import type { Tile } from '../../contract/api/images'
import type { KernelSpec } from '../../contract/kernel-spec'
import { api } from '../api'
import { Job } from '../api/job'

/** Keeps a picture of the kernel; none while it is unknown or cannot be read. */
export function useKernelPicture(kernel: () => KernelSpec | null): { picture: Ref<Tile | undefined>; job: Job } {
  const picture = shallowRef<Tile>()
  const job = new Job()
  async function redraw(spec: KernelSpec | null): Promise<void> {
    job.reset()
    const known = spec && spec.type !== 'auto'
    const drawn = known ? await job.run((signal) => api.drawKernel({ kernel: spec }, { signal })) : undefined
    if (!job.busy) picture.value = drawn
  }
  watch(kernel, redraw, { immediate: true })
  return { picture, job }
}
