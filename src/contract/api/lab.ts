import { z } from 'zod'
import type { RestoreEvent } from '../events'
import { customProblemSchema, formulasSchema, type CustomProblem, type Mistake } from '../lab/custom'
import { COMPARISONS, PAPER_PROBLEMS } from '../lab/experiments'
import { comparisonOptionsSchema, mapOptionsSchema, paperOptionsSchema, paretoOptionsSchema } from '../lab/options'
import type {
  ComparisonReport,
  CustomResult,
  CustomTraces,
  MapReport,
  MapRun,
  PaperReport,
  ParetoReport,
  ParetoRun,
} from '../lab/reports'
import type { Run } from '../report'
import { settingsSchema } from '../settings'
import { bytesSchema, fileNameSchema, pathSchema, takes } from './call'
import { imageIdSchema, type ImageRef } from './images'

/** A method's image at one iteration. */
export interface Frame {
  iteration: number
  image: ImageRef
}

export interface LabComparison {
  report: ComparisonReport
  /** Per run of the report, in order of iteration. */
  frames: Frame[][]
}

export interface LabFront {
  report: ParetoReport
  observed: ImageRef
  /** One per run of the report. */
  images: ImageRef[]
}

/** Runs that have just finished, and the share of all that have. */
export interface LabProgress<R> {
  fraction: number
  runs: R[]
}

const paperRequest = z.strictObject({ problem: z.enum(PAPER_PROBLEMS), options: paperOptionsSchema })
const subject = { imageId: imageIdSchema, settings: settingsSchema }

/** What the Lab screen asks for. The window releases the images that it is given. */
export const labCalls = {
  labPaperProblem: takes(paperRequest).gives<PaperReport, number>(),
  labTraceStart: takes(paperRequest).gives<Run[]>(),
  labCustomProblem: takes(customProblemSchema).gives<CustomResult, number>(),
  labCustomTraces: takes(customProblemSchema).gives<CustomTraces>(),
  /** Per formula, its first mistake or null. */
  labCheckFormulas: takes(formulasSchema).gives<(Mistake | null)[]>(),
  labReadProblem: takes(
    z.union([z.strictObject({ path: pathSchema }), z.strictObject({ name: fileNameSchema, bytes: bytesSchema })]),
  ).gives<CustomProblem>(),
  /** The path comes from a save dialog, which has asked before replacing a file. */
  labWriteProblem: takes(z.strictObject({ path: pathSchema, problem: customProblemSchema })).gives(),
  labComparison: takes(
    z.strictObject({ ...subject, experiment: z.enum(COMPARISONS), options: comparisonOptionsSchema }),
  ).gives<LabComparison, RestoreEvent>(),
  labStabilityMap: takes(z.strictObject({ ...subject, options: mapOptionsSchema })).gives<
    MapReport,
    LabProgress<MapRun>
  >(),
  labParetoFront: takes(z.strictObject({ ...subject, options: paretoOptionsSchema })).gives<
    LabFront,
    LabProgress<ParetoRun>
  >(),
}
