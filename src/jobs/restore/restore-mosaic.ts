import { Cancelled, UsageError } from '../../contract/errors'
import type { RestoreEvent } from '../../contract/events'
import type { Pose } from '../../contract/field'
import type { KernelSpec, KnownKernelSpec } from '../../contract/kernel-spec'
import { cropRaster, type Raster, type Rect } from '../../contract/raster'
import { MISFIT_NOTE, type Report } from '../../contract/report'
import { shotsOf, type ResolvedSettings, type Settings } from '../../contract/settings'
import { mosaicOf, planeKernel } from '../../imaging/camera/mosaic'
import { buildKernel, matrixSpec } from '../../imaging/operators/kernels'
import type { TaskRunner } from '../pool'
import type planesTask from '../tasks/mosaic-planes'
import type { Planes } from '../tasks/mosaic-planes'
import { chooseBlurs, type Blurs } from './choose-blurs'
import { resolveKernel } from './kernel'
import { checkSettings } from './prepare'
import { restorePicture } from './restore-picture'
import { worstOf } from './run-record'
import type { Restoration, RestoreControls, RestoreRequest } from './types'

const MOSAIC_NOTE =
  'The picture is a colour mosaic (BAYERPAT). Its four planes were restored under the one blur, and it is still a mosaic.'

/** Previews ask again and again, and what is known of a plane's flaws goes by the plane. */
const split = new WeakMap<Raster, Planes>()

/**
 * Restores each of a colour mosaic's four planes, and weaves them together again. Settings and report speak in the
 * mosaic's pixels. What is left on auto is settled on a green plane, so that all colours come out equally sharp.
 */
export async function restoreMosaic(
  pool: TaskRunner,
  request: RestoreRequest,
  controls: RestoreControls,
): Promise<Restoration> {
  const { image, name, region } = request
  const { signal } = controls
  checkSettings(request.settings)
  const { refocus, secondKernel: guard } = request.settings
  if (shotsOf(request.settings).length > 0 || refocus || guard?.type === 'auto') {
    throw new UsageError(
      `${name} is a colour mosaic, which takes no second exposure, refocusing or second search; debayer it first`,
    )
  }
  const blurs = await chooseBlurs(pool, request, controls)
  const { sites, planes } = split.get(image) ?? (await pool.run<typeof planesTask>('mosaic-planes', image, { signal }))
  split.set(image, { sites, planes })

  const { kernel, field, mask, regions } = blurs.settings
  const secondKernel = await known(blurs.settings.secondKernel)
  const ofMosaic = (stated: ResolvedSettings): ResolvedSettings => ({
    ...stated,
    kernel,
    field,
    mask,
    regions,
    secondKernel,
  })
  const capture = { ...request.capture, isMosaic: false }
  const results: Restoration[] = []
  for (const [index, plane] of planes.entries()) {
    const onEvent = (event: RestoreEvent): void => {
      if (event.type === 'resolved' && index === 0) controls.onEvent?.({ ...event, settings: ofMosaic(event.settings) })
      if (event.type === 'progress')
        controls.onEvent?.({ ...event, fraction: (index + event.fraction) / planes.length })
    }
    const settings = results[0]?.report.settings ?? forPlanes(blurs, secondKernel)
    const part = {
      ...request,
      image: plane,
      capture,
      settings,
      region: region && halfOf(region, plane),
      snapshotsAt: undefined,
    }
    results.push(await restorePicture(pool, part, { signal, onEvent }))
    // Some planes restored and others not would be no picture.
    if (signal?.aborted) throw new Cancelled()
  }

  const woven = (pick: (result: Restoration) => Raster): Raster => {
    const mosaic = mosaicOf(results.map(pick), sites)
    return region
      ? cropRaster(mosaic, { ...region, x: region.x - 2 * firstCell(region.x), y: region.y - 2 * firstCell(region.y) })
      : mosaic
  }
  const report = reportOf(
    results.map((result) => result.report),
    blurs,
  )
  return {
    observed: woven(({ observed }) => observed),
    images: report.runs.map((_, run) => woven(({ images }) => images[run])),
    snapshots: report.runs.map(() => []),
    report: { ...report, settings: ofMosaic(report.settings) },
  }
}

const known = async (spec: KernelSpec | null): Promise<KnownKernelSpec | null> =>
  spec && spec.type !== 'auto' ? (await resolveKernel(spec)).spec : null

function forPlanes({ settings, regions }: Blurs, secondKernel: KnownKernelSpec | null): Settings {
  const halved = (spec: KnownKernelSpec): KnownKernelSpec => matrixSpec(planeKernel(buildKernel(spec)))
  return {
    ...settings,
    kernel: halved(settings.kernel),
    secondKernel: secondKernel && halved(secondKernel),
    field: settings.field && { poses: settings.field.poses.map(([x, y, ...rest]): Pose => [x / 2, y / 2, ...rest]) },
    mask: null,
    regions: regions.map((region) => ({ ...region, kernel: halved(region.kernel) })),
  }
}

/** Where the cells of 2×2 that cover a region start. One cell early, so that no plane's part of them is empty. */
const firstCell = (position: number): number => Math.max(0, (position >> 1) - 1)

function halfOf(region: Rect, plane: Raster): Rect {
  const [x, y] = [firstCell(region.x), firstCell(region.y)]
  const right = Math.min(plane.width, Math.ceil((region.x + region.width) / 2))
  const bottom = Math.min(plane.height, Math.ceil((region.y + region.height) / 2))
  return { x, y, width: right - x, height: bottom - y }
}

/** Its runs are those of the first plane, or of one that ended worse. */
function reportOf(reports: Report[], { estimate, notes }: Blurs): Report {
  const [first] = reports
  // A kernel that was found in the whole mosaic is not second-guessed on a quarter of it.
  const misfit = !estimate && first.misfit
  const own = reports.flatMap((report) => report.notes).filter((note) => misfit || note !== MISFIT_NOTE)
  return {
    ...first,
    tiles: reports.reduce((sum, { tiles }) => sum + tiles, 0),
    estimate,
    misfit: misfit || undefined,
    notes: [...new Set([...notes, ...(first.settings.iterations > 0 ? [MOSAIC_NOTE] : []), ...own])],
    runs: first.runs.map((_, run) => worstOf(reports.map(({ runs }) => runs[run]))),
  }
}
