import type { Method, Status, Warning } from './solver.js'

/** As after `--kernel`, such as `disk:radius=3` or a file's path, or as an object of a settings file. */
export type Kernel = string | { type: string; [parameter: string]: unknown }

/** The keys of a settings file: each flag of `deblur restore` in camel case. All are checked when the call is made. */
export interface RestoreSettings {
  /** Found from the picture by default. */
  kernel?: Kernel
  /** Standard deviation as a share of full scale. */
  noise?: number | 'auto'
  lambda?: number | 'auto'
  /** From −4 (smoother) to 4 (sharper). */
  sharpness?: number
  quality?: 'auto' | 'standard' | 'best'
  /** Sharpen what is out of focus, each part by its own amount. */
  refocus?: boolean
  /** Up to seven further shots of the scene: paths, or objects as a report has them. */
  with?: (string | { image: string; [detail: string]: unknown })[]
  method?: Method
  iterations?: number | 'auto'
  [setting: string]: unknown
}

export interface RestoreOptions {
  settings?: RestoreSettings
  /** The path of a sharp image to score against. */
  reference?: string
  /** From 1 to 100. */
  jpegQuality?: number
  /** Replace an output that exists. An input is never replaced. */
  overwrite?: boolean
  /** All cores by default. */
  threads?: number
  /** Aborting rejects with an error named `Cancelled`, and leaves no partial file. */
  signal?: AbortSignal
  /** `fraction` runs from 0 to 1 in each stage. */
  onProgress?(stage: 'estimating' | 'restoring', fraction: number): void
}

/** The main fields of what `--report` writes. */
export interface RestoreReport {
  formatVersion: 1
  /** As they were used, with nothing left on auto. */
  settings: RestoreSettings
  /** Present when the blur was found from the picture. */
  estimate?: { verdict: string; confidence: number; message: string }
  /** Scores of the input, where a sharp image is known. */
  observed?: { psnr: number; ssim: number }
  notes: string[]
  runs: {
    method: Method
    status: Status
    iterations: number
    /** Entry k is F(x^k). */
    objectives: number[][]
    warnings: Warning[]
    psnr?: number
    ssim?: number
  }[]
}

/** Does what `deblur restore input -o output` does. The output's extension is its format. */
export function restoreFile(input: string, output: string, options?: RestoreOptions): Promise<RestoreReport>
