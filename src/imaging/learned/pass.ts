import type { Address } from '../engine/engine'
import { blendOf, type Pass } from '../model/first-pass'
import type { Frame } from '../model/frame'
import { ImageProblem } from '../model/image-problem'
import type { Model } from '../model/objectives'
import type { Plan } from '../model/plan'
import { ROUNDS_A_LOOK } from '../model/quality'
import { pooledWith } from '../model/shots'
import { AnchorPrior } from './anchor-prior'
import type { Outlook } from './cells'
import { Evidence } from './evidence'
import { Rounds, type Circumstances } from './rounds'
import { Tones } from './tones'

const [ONWARDS, BACKWARDS] = [
  { reversed: false, lead: 0 },
  { reversed: true, lead: 1 },
] as const
const OUTLOOKS: Outlook[] = [
  { across: ONWARDS, down: ONWARDS },
  { across: BACKWARDS, down: BACKWARDS },
  { across: BACKWARDS, down: ONWARDS },
  { across: ONWARDS, down: BACKWARDS },
]
/** The span of brightness of the photographs that the network was trained on, and the noise that they were given. */
const TRAINED = { span: 0.75, leastNoise: 0.003, mostNoise: 0.08 }
/**
 * A real blur varies over the picture in more ways than a training shot's. So full doubt counts as this much more noise,
 * and leaves this share to the first pass, which errs in other ways.
 */
const IN_DOUBT = { noise: 1, firstPass: 0.4 }
/** The data move a pixel once they pull on it with so many times what noise alone does, and then against a spring. */
const [SIGNIFICANT, STIFFNESS] = [3, 0.25]

export function hasLearnedPass({ settings }: Plan): boolean {
  return settings.quality === 'best' && settings.rounds > 0 && settings.iterations > 0 && settings.lambda > 0
}

export interface RoundHooks {
  cancelled(): boolean
  /** Called after each round, with the share of them that is done. */
  onRound(fraction: number): void
}

/** The network turns `picture` into a proposal, and the pass holds that against the data. */
export function learnedPass(frame: Frame, plan: Plan, model: Model, picture: Address, hooks: RoundHooks): Pass {
  const { grid } = frame
  // The network was trained to take out a kernel's error itself, and must see what the head start put down to one.
  for (const { term } of model.objectives.flatMap(({ terms }) => terms)) {
    if (term.leeway) grid.engine.clear(term.leeway.error, grid.length)
  }
  // Above a bare sky the first pass gathers stars into points, and the network would give them halos.
  if (!model.hasBareSky) grid.engine.scoped(() => propose(frame, plan, model, picture, hooks))
  return anchoredPass(frame, plan, model, picture)
}

/** The pass that moves a proposal wherever the data contradict it. */
export function anchoredPass({ grid }: Frame, plan: Plan, model: Model, picture: Address): Pass {
  const { settings, assumedNoise } = plan
  // The gradient of the data term at the true picture is 2·Bᵀ times the noise.
  const { sureness, concentration, share } = pooledWith(plan.kernel, plan.shots)
  const slack = SIGNIFICANT * 2 * share * (assumedNoise / sureness) * Math.sqrt(concentration)
  const shares = model.objectives.map(({ lambda }) => (lambda > 0 ? 1 : 0))
  const prior = new AnchorPrior(grid, model, picture, shares, { slack, stiffness: STIFFNESS })
  const sums = model.objectives.map(({ terms }) => terms)
  return {
    problem: new ImageProblem(grid, sums, prior, model.heed),
    iterations: settings.iterations,
    tolerance: settings.tolerance,
    warmStart: true,
  }
}

/** Of all shots together. */
const noiseOf = ({ assumedNoise, kernel, shots }: Plan): number => assumedNoise / pooledWith(kernel, shots).sureness
const relativeNoise = (plan: Plan): number => (noiseOf(plan) * TRAINED.span) / plan.span

/** Replaces `picture` by the mean of what the rounds make of it from each outlook. */
function propose(frame: Frame, plan: Plan, model: Model, picture: Address, hooks: RoundHooks): void {
  const { grid } = frame
  const { engine, length } = grid
  // Under less noise than it knows, the network's own errors would outweigh those of the first pass.
  const familiarity = Math.min(1, (relativeNoise(plan) / TRAINED.leastNoise) ** 2)
  const say = familiarity * (1 - IN_DOUBT.firstPass * plan.doubt)
  const circumstances = circumstancesOf(frame, plan, model)
  const outlooks = OUTLOOKS.slice(0, Math.max(1, Math.floor(plan.settings.rounds / ROUNDS_A_LOOK)))
  const count = Math.round(plan.settings.rounds / outlooks.length)
  const start = grid.allocate()
  engine.copy(start, picture, length)
  outlooks.forEach((outlook, index) => {
    if (hooks.cancelled()) return
    engine.scoped(() => {
      // A large picture has one outlook, and no memory to spare.
      const own = index === 0 ? picture : grid.allocate()
      engine.copy(own, start, length)
      const rounds = new Rounds(grid, own, circumstances, outlook)
      for (let round = 1; round <= count && !hooks.cancelled(); round++) {
        rounds.advance()
        hooks.onRound((index + round / count) / outlooks.length)
      }
      engine.simd.interpolate(picture, picture, 1 / (index + 1), own, length)
    })
  })
  engine.simd.interpolate(picture, start, say, picture, length)
}

function circumstancesOf({ grid, response, extension }: Frame, plan: Plan, model: Model): Circumstances {
  const { settings, doubt } = plan
  const louder = 1 + IN_DOUBT.noise * doubt
  const noise = louder * noiseOf(plan)
  const { share } = pooledWith(plan.kernel, plan.shots)
  const { terms } = blendOf(model.objectives, settings.balance, plan.contrast)
  for (const part of terms) part.scale /= share
  return {
    colours: model.colours,
    evidence: new Evidence(grid, terms, extension),
    tones: Tones.along(plan.camera.curve, response.white),
    floors: model.floor.levels,
    noiseAt: (light) => noise / response.surenessAt(light),
    noise: Math.min(TRAINED.mostNoise, Math.max(TRAINED.leastNoise, louder * relativeNoise(plan))),
    doubt,
  }
}
