import { lightsAfter } from '../../imaging/blind/candidate'
import { meritsOn } from '../../imaging/blind/judge/trial'
import { mannerOf, type Lead } from '../../imaging/blind/propose/beam'
import { fitShake, withRoom } from '../../imaging/blind/propose/shake'
import { scaleOf, type View } from '../../imaging/blind/pyramid'
import type { TaskContext } from '../task'
import { ticksFor } from '../ticks'

interface Input {
  lead: Lead
  /** One to fit the lead to, and the others to judge it on. */
  views: View[]
  /** The largest blur, in pixels of the image. */
  size: number
}

/** Takes a lead one level down. */
export default function blurAdvance(
  { lead, views: [fit, ...witnesses], size }: Input,
  context: TaskContext<number>,
): Lead {
  const { level } = fit
  // The first guess is slightly blurred: a single tap is a fixed point of the alternation.
  const start = withRoom(lead.kernel, lead.age === 0 ? 2 : scaleOf(level - lead.level), size * scaleOf(level))
  const kernel = fitShake(fit, start, mannerOf(lead, fit.layer.light.length), ticksFor(context))
  const next = { ...lead, kernel, level, age: lead.age + 1, lights: lightsAfter(lead, kernel, start) }
  return { ...next, merit: meritsOn(witnesses, [next])[0] }
}
