import { accumulate, add, held, least, magnitude, most, mul, REAL, sub, total, VECTOR } from './lanes'

/**
 * z = the prox of a|·| + b|· − 1| at y + scale·g, on `rows` rows; `columns` is 1 on the image's columns and 0 on the
 * padding. Writes Σ|z|, Σ|z − 1| and Σ g·(z − y) to `sums`: all that a step of the dual search needs, in one pass.
 */
export function shrink(
  sums: usize,
  z: usize,
  y: usize,
  scale: f64,
  g: usize,
  a: f64,
  b: f64,
  columns: usize,
  pitch: usize,
  rows: usize,
): void {
  const zero = held(0)
  const one = held(1)
  const factor = held(scale)
  const outer = held(a + b)
  const between = held(a - b)
  let fromZero = zero
  let fromOne = zero
  let slope = zero
  for (let at: usize = 0; at < rows * pitch * REAL;) {
    for (let column = columns; column < columns + pitch * REAL; column += VECTOR, at += VECTOR) {
      const inside = v128.load(column)
      const origin = v128.load(y + at)
      const gradient = v128.load(g + at)
      const value = add(origin, mul(factor, gradient))
      // The five pieces, from the right: slope, flat at 1, slope, flat at 0, slope.
      const positive = least(sub(value, between), most(one, sub(value, outer)))
      const shrunk = mul(inside, least(add(value, outer), most(zero, positive)))
      v128.store(z + at, shrunk)
      fromZero = accumulate(fromZero, magnitude(shrunk))
      fromOne = accumulate(fromOne, magnitude(sub(shrunk, inside)))
      slope = accumulate(slope, mul(gradient, sub(shrunk, origin)))
    }
  }
  store<f64>(sums, total(fromZero))
  store<f64>(sums, total(fromOne), 8)
  store<f64>(sums, total(slope), 16)
}
