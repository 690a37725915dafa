import type { KnownKernelSpec } from '../../contract/kernel-spec'
import type { Size } from '../../contract/raster'
import type { KernelCheck } from '../blind/check/kernel-check'
import type { Processing } from '../blind/map/camera'
import type { Curve } from '../camera/curve'
import type { Range } from '../camera/flaws/clipping'
import type { Survey } from '../camera/survey'

/** What is known of a job before it is solved. Measures are shares of the range's white. */
export interface Facts {
  kernel: KnownKernelSpec
  secondKernel: KnownKernelSpec | null
  survey: Survey
  /** Of a photograph. */
  processing?: Processing
  check?: KernelCheck
  shape: Size & { channels: number }
  range: Range
  /** The file's curve, and how far along it the blur happened, from 0 (on the stored values) to 1. */
  curve: Curve
  light: number
  /** Several methods run side by side. */
  compared: boolean
}
