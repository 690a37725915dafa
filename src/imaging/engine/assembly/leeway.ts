// The error e that an inexact kernel leaves in Bu, frequency by frequency. `length` counts the reals of a spectrum.
import { ELEMENT } from './fft-stages'
import { add, div, held, most, mul, REAL, sub, VECTOR } from './lanes'

/** trust = 1 / (1 + penalty·V), where V = envelope · (1 − |K|²)⁴ / laplacian is the variance of e. */
export function trustIn(
  trust: usize,
  transfer: usize,
  envelope: usize,
  laplacian: usize,
  penalty: f64,
  length: usize,
): void {
  const zero = held(0)
  const one = held(1)
  const tiny = held(1e-9)
  const scale = held(penalty)
  for (let i: usize = 0; i < length * REAL; i += ELEMENT) {
    const kr = v128.load(transfer + i)
    const ki = v128.load(transfer + i, 16)
    const lost = most(zero, sub(one, add(mul(kr, kr), mul(ki, ki))))
    const power = div(most(zero, v128.load(envelope + i)), most(tiny, v128.load(laplacian + i)))
    const variance = mul(power, mul(mul(lost, lost), mul(lost, lost)))
    v128.store(trust + i, div(one, add(one, mul(scale, variance))))
    v128.store(trust + i, zero, 16)
  }
}

/** With d = (trust − 1)·(gap − step) − error: step −= d, and error += relaxation·d. */
export function absorb(step: usize, error: usize, gap: usize, trust: usize, relaxation: f64, length: usize): void {
  const one = held(1)
  const share = held(relaxation)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const doubt = sub(v128.load(trust + i - (i % ELEMENT)), one)
    const change = sub(mul(doubt, sub(v128.load(gap + i), v128.load(step + i))), v128.load(error + i))
    v128.store(step + i, sub(v128.load(step + i), change))
    v128.store(error + i, add(v128.load(error + i), mul(share, change)))
  }
}
