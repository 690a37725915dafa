// The constraint that no channel of a picture lies under its floor.
import { add, held, least, most, mul, REAL, sub, VECTOR } from './lanes'

/**
 * Projects one row onto the constraint, and leaves what meets it as it is. `floors` holds a real for grey, or for red,
 * green and blue, while the three planes, `plane` bytes apart, are opponent colours.
 */
export function raiseRow(u: usize, floors: usize, columns: usize, row: usize, plane: usize, channels: usize): void {
  const zero = held(0)
  const first = v128.load_splat<real>(floors)
  if (channels == 1) {
    for (let i: usize = 0; i < row; i += VECTOR) {
      v128.store(u + i, mul(v128.load(columns + i), most(v128.load(u + i), first)))
    }
    return
  }
  const second = v128.load_splat<real>(floors + REAL)
  const last = v128.load_splat<real>(floors + 2 * REAL)
  const third = held(sqrt<f64>(1.0 / 3))
  const half = held(sqrt<f64>(0.5))
  const sixth = held(sqrt<f64>(1.0 / 6))
  for (let i: usize = 0; i < row; i += VECTOR) {
    const at = u + i
    const grey = mul(third, v128.load(at))
    const redBlue = mul(half, v128.load(at + plane))
    const magenta = mul(sixth, v128.load(at + 2 * plane))
    const inside = v128.load(columns + i)
    const red = mul(inside, most(zero, sub(first, add(add(grey, magenta), redBlue))))
    const green = mul(inside, most(zero, sub(second, sub(grey, add(magenta, magenta)))))
    const blue = mul(inside, most(zero, sub(last, sub(add(grey, magenta), redBlue))))
    v128.store(at, add(v128.load(at), mul(third, add(add(red, blue), green))))
    v128.store(at + plane, add(v128.load(at + plane), mul(half, sub(red, blue))))
    v128.store(at + 2 * plane, add(v128.load(at + 2 * plane), mul(sixth, sub(add(red, blue), add(green, green)))))
  }
}

/** ADMM's step on a stretch of one channel: writes penalty·(2q − multiplier), as `splitMisfit` does. */
export function splitFloor(
  out: usize,
  u: usize,
  multiplier: usize,
  floor: f64,
  penalty: f64,
  relaxation: f64,
  length: usize,
): void {
  const zero = held(0)
  const level = held(floor)
  const scale = held(penalty)
  const share = held(relaxation)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const last = v128.load(multiplier + i)
    const next = least(zero, add(sub(v128.load(u + i), level), last))
    const change = sub(next, last)
    v128.store(multiplier + i, add(last, mul(share, change)))
    v128.store(out + i, mul(scale, add(next, change)))
  }
}
