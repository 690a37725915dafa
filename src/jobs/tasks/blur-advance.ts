import { mannerOf, type Track } from '../../imaging/blind/candidates/beam'
import { fitShake, withRoom } from '../../imaging/blind/candidates/shake'
import { scaleOf, sceneIn, type View } from '../../imaging/blind/pyramid'
import { fitOf } from '../../imaging/blind/score/patch'
import type { TaskContext } from '../task'
import { ticksFor } from '../ticks'

interface Input {
  track: Track
  /** One to fit the track to, and one to try it on. */
  views: View[]
  /** The largest blur, in pixels of the image. */
  size: number
}

/** Takes a track to the views' level. */
export default function blurAdvance({ track, views: [own, other], size }: Input, context: TaskContext): Track {
  const { level } = own
  const start = withRoom(track.kernel, scaleOf(level - track.level), size * scaleOf(level))
  const kernel = fitShake([own], start, mannerOf(track, own.layer.light.length), ticksFor(context))
  return { ...track, kernel, level, age: track.age + 1, fit: fitOf(sceneIn(other, track), kernel) }
}
