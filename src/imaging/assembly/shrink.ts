import { accumulate, add, least, magnitude, most, mul, REAL, splat, sub, total, VECTOR } from './lanes'

/**
 * z = the prox of a|·| + b|· − 1| at v, on `rows` rows; `columns` is 1 on the image's columns and 0 on the padding.
 * Writes Σ|z| and Σ|z − 1| to `sums`.
 */
export function shrink(
  sums: usize,
  z: usize,
  v: usize,
  a: f64,
  b: f64,
  columns: usize,
  pitch: usize,
  rows: usize,
): void {
  const zero = splat(0)
  const one = splat(1)
  const outer = splat(a + b)
  const between = splat(a - b)
  let fromZero = zero
  let fromOne = zero
  for (let row: usize = 0; row < rows * pitch * REAL; row += pitch * REAL) {
    for (let i: usize = 0; i < pitch * REAL; i += VECTOR) {
      const inside = v128.load(columns + i)
      const value = v128.load(v + row + i)
      // The five pieces, from the right: slope, flat at 1, slope, flat at 0, slope.
      const positive = least(sub(value, between), most(one, sub(value, outer)))
      const shrunk = mul(inside, least(add(value, outer), most(zero, positive)))
      v128.store(z + row + i, shrunk)
      fromZero = accumulate(fromZero, magnitude(shrunk))
      fromOne = accumulate(fromOne, magnitude(sub(shrunk, inside)))
    }
  }
  store<f64>(sums, total(fromZero))
  store<f64>(sums, total(fromOne), 8)
}
