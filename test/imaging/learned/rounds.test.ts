import { describe, expect, it } from 'vitest'
import { PLAIN_CAMERA, Response } from '../../../src/imaging/camera/response'
import { engineFor } from '../../../src/imaging/engine/engine'
import { Grid } from '../../../src/imaging/engine/grid'
import { Evidence } from '../../../src/imaging/learned/evidence'
import { Rounds } from '../../../src/imaging/learned/rounds'
import { Tones } from '../../../src/imaging/learned/tones'
import { Colours } from '../../../src/imaging/model/colours'
import { DataTerm } from '../../../src/imaging/model/data-term'
import { uniformBlur } from '../../../src/imaging/model/scene-blur'
import reference from './reference.json'

// The shot of training/prior/export.py, which wrote the reference.
const [WIDTH, HEIGHT, UNSEEN_ROWS, ROUNDS, EVERY] = [64, 32, 3, 2, 37]
const KERNEL = { width: 3, height: 3, values: Float64Array.of(0.1, 0.2, 0, 0, 0.3, 0.1, 0.05, 0, 0.25) }
const [BEND, NOISE, DOUBT] = [0.7, 0.02, 0.4]
const ONWARDS = { reversed: false, lead: 0 } as const

function corrections(precision: 'f32' | 'f64', channels: number, white = 1) {
  const engine = engineFor(precision)
  return engine.scoped(() => {
    const grid = new Grid(engine, WIDTH, HEIGHT, channels)
    const tones = new Tones(BEND, white)
    const waves = (rate: number) =>
      Array.from({ length: grid.length }, (_, i) => {
        const [x, y] = [i % WIDTH, Math.floor(i / WIDTH) % HEIGHT]
        return Math.sin(rate * (x * x + x * y + 2 * y * y) + Math.floor(i / grid.plane))
      })
    const [sharp, start] = [0.3, 0.25].map((contrast) => waves(0.01).map((wave) => 0.5 + contrast * wave))
    const inLight = (image: number[]) => engine.allocateFrom(image.map((tone) => tones.lightOf(tone)))
    const inTones = (image: number) => [...engine.view(image, grid.length)].map((light) => tones.toneOf(light))
    const blur = uniformBlur(grid, KERNEL, 'periodic')
    const blurred = grid.allocate()
    blur.forward(blurred, inLight(sharp))
    const grain = waves(0.7)
    const values = inLight(inTones(blurred).map((tone, i) => tone + NOISE * grain[i]))
    const trust = engine.allocateFrom(grain.map((_, i) => (i % grid.plane < UNSEEN_ROWS * WIDTH ? 0 : 1)))

    const colours = new Colours(grid, channels === 3)
    const term = new DataTerm(grid, colours, blur, { values, trust, limit: Infinity })
    const picture = inLight(start)
    colours.fromRgb(picture, picture)
    const rounds = new Rounds(
      grid,
      picture,
      {
        colours,
        evidence: new Evidence(grid, [{ term, scale: 1 }], new Response(PLAIN_CAMERA), 'periodic'),
        tones,
        floors: Array(channels).fill(0),
        noiseAt: (light) => NOISE * tones.slopeAt(tones.toneOf(light)),
        noise: NOISE,
        doubt: DOUBT,
      },
      { across: ONWARDS, down: ONWARDS },
    )
    for (let round = 0; round < ROUNDS; round++) rounds.advance()
    colours.toRgb(picture, picture)
    return inTones(picture).flatMap((tone, i) => (i % EVERY === 0 ? tone - start[i] : []))
  })
}

describe('the rounds of the network', () => {
  it.each([
    ['grey', 1, 'f32', 1],
    ['colour', 3, 'f32', 1],
    ['colour', 3, 'f64', 1000],
  ] as const)(
    'correct a %s picture (%i channels, %s, white at %i) as PyTorch does',
    (kind, channels, precision, white) => {
      const ours = corrections(precision, channels, white)
      expect(ours).toHaveLength(reference[kind].length)
      expect(Math.max(...ours.map(Math.abs))).toBeGreaterThan(0.01)
      expect(Math.max(...ours.map((value, i) => Math.abs(value - reference[kind][i])))).toBeLessThan(2e-5)
    },
  )
})
