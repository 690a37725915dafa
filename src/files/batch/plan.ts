import { existsSync, statSync } from 'node:fs'
import { dirname, join, relative, resolve, sep } from 'node:path'
import type { BatchFolders, PassedOver } from '../../contract/batch'
import { InputError, UsageError } from '../../contract/errors'
import { identityOf, realPathOf } from './identity'
import { outputNames } from './names'
import { scanFolder, type Scan, type ScanOptions } from './scan'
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

async function scanInput(input: string, options: ScanOptions): Promise<Scan> {
  try {
    if (!statSync(input).isDirectory()) throw new InputError(`${input} is not a folder; for one image use restore`)
    return await scanFolder(realPathOf(input), options)
  } catch (error) {
    if (codeOf(error) === 'ENOENT') throw new InputError(`${input} cannot be read: there is no such folder`)
    throw explained(error, input, 'read')
  }
}

/** A name as the scan spells it. */
function chosenName(input: string, name: string): string {
  const route = relative(input, resolve(input, name)).split(sep)
  if (['', '..'].includes(route[0]) || !existsSync(join(input, ...route))) {
    throw new InputError(`${name} is no file or subfolder of ${input}`)
  }
  return route.join('/')
}

/** Which files a batch reads, and where each result goes. Writes nothing. */
export async function planBatch(request: PlanRequest, cancelled: () => boolean): Promise<BatchPlan> {
  const outputFolder = identityOf(request.output)
  if (identityOf(request.input) === outputFolder) {
    const example = join(request.input, 'deblurred')
    throw new UsageError(`The output folder is the input folder; choose another, such as ${example}`)
  }
  const settingsFiles = request.settingsFiles.map(identityOf)
  const recursive = request.recursive ?? false
  const only = request.only?.map((name) => chosenName(request.input, name))
  const scan = await scanInput(request.input, { recursive, only, outputFolder, settingsFiles, cancelled })
  const { found, passedOver } = scan

  const images = found.filter((file) => 'format' in file)
  const outputs = outputNames(images, request.format)
  const inputs = new Set([...settingsFiles, ...scan.folders, ...found.map(({ identity }) => identity)])
  /** Whether the way up from a path meets an input, or a folder of them, before it meets the output folder. */
  const isAmongInputs = (path: string): boolean => {
    const identity = identityOf(path)
    if (inputs.has(identity)) return true
    return identity !== outputFolder && dirname(path) !== path && isAmongInputs(dirname(path))
  }

  const files = found.map((file): PlannedFile => {
    const { name: input, bytes } = file
    if ('problem' in file) return { input, bytes, output: null, problem: file.problem }
    const output = outputs.get(input)!
    if (!isAmongInputs(realPathOf(join(request.output, output)))) return { input, bytes, output }
    const problem = `its output ${output} would lie among the inputs, which are never changed; choose another folder`
    return { input, bytes, output: null, problem }
  })
  return { files, passedOver }
}
