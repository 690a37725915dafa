import type { EstimateOptions } from '../../contract/estimate'
import type { Candidate } from '../../imaging/blind/candidate'
import { firstLevel, isGrown, survivorsAmong, tracksStartingOn, type Track } from '../../imaging/blind/candidates/beam'
import type { Model } from '../../imaging/blind/candidates/models'
import { roomIn, sizeAt } from '../../imaging/blind/pyramid'
import type advanceTask from '../tasks/blur-advance'
import type lightsTask from '../tasks/blur-lights'
import type modelsTask from '../tasks/blur-models'
import type viewsTask from '../tasks/blur-views'
import type { Search } from './search'

/** A kind of blur is looked for if it has this share of the map's odds. */
const LEAST_ODDS = { round: 0.2, path: 0.25 }
/** In pixels: the window that tracks are fitted to, and the one that they are tried on. */
const WINDOWS = [300, 260]

export function fitModels(
  { pool, signal, pyramid, map, size }: Search,
  models: Model[],
  rival?: Candidate,
): Promise<Candidate[]> {
  return pool.run<typeof modelsTask>('blur-models', { pyramid, map, models, size, rival }, { signal })
}

/** Free-form kernels, from where the blur is less than a pixel down to where they have their shape. */
async function searchEdges({ pool, signal, pyramid, map, size }: Search): Promise<Candidate[]> {
  let tracks: Track[] = []
  for (let level = firstLevel(pyramid, map); tracks.length === 0 || !isGrown(tracks[0], map); level--) {
    const { width, height } = sizeAt(pyramid.bounds, level)
    const sides = WINDOWS.map((side) => Math.round(side * roomIn(pyramid)))
    const views = await pool.run<typeof viewsTask>('blur-views', { pyramid, level, sides }, { signal })
    const steps = [...tracks, ...tracksStartingOn(pyramid, map, level)].map((track) =>
      pool.run<typeof advanceTask>('blur-advance', { track, views, size }, { signal }),
    )
    tracks = survivorsAmong(await Promise.all(steps), width * height)
  }
  return tracks
}

async function searchPaths(search: Search): Promise<Candidate[]> {
  const { pool, signal, pyramid, map, size } = search
  const lights = pool.run<typeof lightsTask>('blur-lights', { pyramid, map, size }, { signal })
  return (await Promise.all([searchEdges(search), lights])).flat()
}

/** The blurs of the kinds that the map shows, or of the model that the user names. */
export async function findCandidates(search: Search, model: EstimateOptions['model']): Promise<Candidate[]> {
  if (model === 'shake') return searchPaths(search)
  if (model !== 'auto') return fitModels(search, [model])
  const { map } = search
  const odds = map.path / (map.path + map.aperture + map.softness)
  const [mayBeRound, mayBePath] = [1 - odds > LEAST_ODDS.round, odds > LEAST_ODDS.path]
  const found = await Promise.all([
    mayBeRound
      ? fitModels(search, map.softness > LEAST_ODDS.round * map.aperture ? ['disk', 'gaussian'] : ['disk'])
      : [],
    mayBePath ? searchPaths(search) : [],
  ])
  return found.flat()
}
