import type { Kernel } from '../../../contract/raster'
import { kernelOn, type Candidate } from '../candidate'
import { cleaned, localMeans, peakOf } from '../kernel-shape'

// A fit also lays a faint haze around the path, which explains the subject's own shading. Restoring with it raises the
// contrast, and the judge, who evens out every band, cannot see that. So a kernel pays for the area that it covers.

/** Shares of the peak under which taps are dropped, each giving a kernel to choose from. */
const FLOORS = [0.05, 0.1, 0.2]
const LEAST_ISLAND = 0.05
/** In merit for each nat of the kernel's entropy: between two forms of one kernel, and against no blur beyond `free`. */
const CHARGE = { between: 0.035, beyond: 0.02, free: 4.6 }
/** Light that earns more than the rest of this share of the merit is the fast part of the path, however faint. */
const LEAST_KEPT = 0.75

/** The log of the number of pixels that the kernel covers, in effect. */
function entropyOf({ values }: Kernel): number {
  return values.reduce((sum, value) => (value > 0 ? sum - value * Math.log(value) : sum), 0)
}

/** The candidate with less and less of its faint light. */
export function clearerForms(candidate: Candidate): Candidate[] {
  const { kernel } = candidate
  const smooth = localMeans(kernel)
  const peak = peakOf(smooth)
  return FLOORS.map((floor) => {
    const values = kernel.values.map((value, i) => (smooth.values[i] >= floor * peak ? value : 0))
    return { ...candidate, kernel: cleaned({ ...kernel, values }, 0, LEAST_ISLAND) }
  })
}

/** Of judged forms of one kernel, the one whose light is worth its area. */
export function clearest(forms: Candidate[]): Candidate {
  const most = Math.max(...forms.map(({ merit }) => merit))
  const worthOf = ({ merit, kernel }: Candidate): number => merit - CHARGE.between * entropyOf(kernel)
  return forms
    .filter(({ merit }) => merit >= Math.min(most, LEAST_KEPT * most))
    .reduce((best, form) => (worthOf(form) > worthOf(best) ? form : best))
}

/** What a free-form kernel's area takes from its merit, when it is heard on `level`. */
export function chargeFor(candidate: Candidate, level: number): number {
  return candidate.model ? 0 : CHARGE.beyond * Math.max(0, entropyOf(kernelOn(candidate, level)) - CHARGE.free)
}
