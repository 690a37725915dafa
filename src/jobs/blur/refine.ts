import { lengthOf, type Candidate } from '../../imaging/blind/candidate'
import { hearingLevels } from '../../imaging/blind/judge/trial'
import { clearerForms, clearest } from '../../imaging/blind/refine/haze'
import type polishTask from '../tasks/blur-polish'
import { judged, type Inquiry } from './inquiry'

/** The curves that a blur may have happened under. */
const LIGHTS = [0, 0.5, 1]
/** The judge's noise: a finer kernel is taken unless it does worse than this share of the merit. */
const TOLERANCE = 0.9
/** In pixels. A longer blur leaves nothing at full size to refine it by. */
const LONG = 120

/** Fits a free-form kernel to the picture that it restores, on its own level and then on ever finer ones. */
async function polishedFinely(inquiry: Inquiry, rough: Candidate): Promise<Candidate> {
  const { pool, signal, pyramid, size } = inquiry
  const levels = hearingLevels(pyramid, rough)
  const readings = LIGHTS.map((light) => ({ ...rough, light }))
  const [{ light }] = rough.isPrint || rough.withoutLamps ? [rough] : await judged(inquiry, readings, levels.slice(-1))
  let best = { ...rough, light }
  const finest = lengthOf(rough) > LONG ? Math.min(2, rough.level) : 0
  for (let level = rough.level > finest + 1 ? rough.level : finest; ; level = level > finest + 3 ? level - 2 : finest) {
    const input = { pyramid, candidate: best, level, size }
    const [next] = await judged(inquiry, [await pool.run<typeof polishTask>('blur-polish', input, { signal })], levels)
    if (next.merit < TOLERANCE * best.merit) return best
    if (level === finest) return next
    best = next
  }
}

/** The kernel at its finest, and without haze. */
export async function refined(inquiry: Inquiry, rough: Candidate): Promise<Candidate> {
  const fine = await polishedFinely(inquiry, rough)
  const forms = await judged(inquiry, clearerForms(fine), hearingLevels(inquiry.pyramid, rough))
  return clearest([fine, ...forms])
}
