import { statSync } from 'node:fs'
import { isAbsolute, join, relative, sep } from 'node:path'
import type { BatchFolders, PassedOver } from '../../contract/batch'
import { InputError, UsageError } from '../../contract/errors'
import { outputNames } from './names'
import { realPathOf, scanFolder, type Scan, type ScanOptions } from './scan'
import { codeOf, explained } from '../faults'

export interface Restorable {
  input: string
  output: string
  bytes: number
}

export type PlannedFile = Restorable | { input: string; output: null; bytes: number; problem: string }

export interface BatchPlan {
  files: PlannedFile[]
  passedOver: PassedOver[]
}

export interface PlanRequest extends BatchFolders {
  /** The kernel files and the like: neither restored nor replaced. */
  settingsFiles: string[]
}

function isWithin(path: string, folder: string): boolean {
  const route = relative(folder, path)
  return route.split(sep)[0] !== '..' && !isAbsolute(route)
}

function scanInput(input: string, options: ScanOptions): Scan {
  try {
    if (!statSync(input).isDirectory()) throw new InputError(`${input} is not a folder; for one image use restore`)
    return scanFolder(realPathOf(input), options)
  } catch (error) {
    if (codeOf(error) === 'ENOENT') throw new InputError(`${input} cannot be read: there is no such folder`)
    throw explained(error, input, 'read')
  }
}

/** Which files a batch reads, and where each result goes. Writes nothing. */
export function planBatch(request: PlanRequest, cancelled: () => boolean): BatchPlan {
  const [inputFolder, outputFolder] = [realPathOf(request.input), realPathOf(request.output)]
  if (inputFolder === outputFolder) {
    const example = join(request.input, 'deblurred')
    throw new UsageError(`The output folder is the input folder; choose another, such as ${example}`)
  }
  const settingsFiles = request.settingsFiles.map(realPathOf)
  const recursive = request.recursive ?? false
  const { found, passedOver } = scanInput(request.input, { recursive, outputFolder, settingsFiles, cancelled })

  const images = found.filter((file) => 'format' in file)
  const outputs = outputNames(images, request.format)
  const inputs = new Set([...settingsFiles, ...found.map(({ realPath }) => realPath)])
  const isAmongInputs = (path: string): boolean =>
    inputs.has(path) ||
    (isWithin(path, inputFolder) && !(isWithin(outputFolder, inputFolder) && isWithin(path, outputFolder)))

  const files = found.map((file): PlannedFile => {
    const { name: input, bytes } = file
    if ('problem' in file) return { input, bytes, output: null, problem: file.problem }
    const output = outputs.get(input)!
    if (!isAmongInputs(realPathOf(join(outputFolder, output)))) return { input, bytes, output }
    const problem = `its output ${output} would lie among the inputs, which are never changed; choose another folder`
    return { input, bytes, output: null, problem }
  })
  return { files, passedOver }
}
