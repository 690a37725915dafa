// The part of AssemblyScript that this folder uses, declared so that TypeScript checks it and derives its interface.
/* eslint-disable @typescript-eslint/no-unused-vars */
type i32 = number
type usize = number
type f32 = number
type f64 = number
type bool = boolean
/** The build compiles this folder twice: with f32 and with f64 for this. */
type real = number
interface v128 {
  readonly lanes: unique symbol
}

declare function sizeof<T>(): usize
declare function load<T>(address: usize, offset?: usize): T
declare function store<T>(address: usize, value: T, offset?: usize): void
declare function min<T>(a: T, b: T): T
declare function max<T>(a: T, b: T): T
declare function abs<T>(a: T): T
declare function sqrt<T>(a: T): T

declare const memory: {
  copy(target: usize, source: usize, bytes: usize): void
  fill(target: usize, byte: i32, bytes: usize): void
}

declare const v128: {
  load(address: usize, offset?: usize): v128
  load_splat<T>(address: usize, offset?: usize): v128
  store(address: usize, value: v128, offset?: usize): void
  splat<T>(value: T): v128
  extract_lane<T>(a: v128, lane: i32): T
  shuffle<T>(a: v128, b: v128, ...lanes: i32[]): v128
  add<T>(a: v128, b: v128): v128
  sub<T>(a: v128, b: v128): v128
  mul<T>(a: v128, b: v128): v128
  div<T>(a: v128, b: v128): v128
  pmin<T>(a: v128, b: v128): v128
  pmax<T>(a: v128, b: v128): v128
  lt<T>(a: v128, b: v128): v128
  ge<T>(a: v128, b: v128): v128
  abs<T>(a: v128): v128
  neg<T>(a: v128): v128
  sqrt<T>(a: v128): v128
  promote_low<T>(a: v128): v128
  and(a: v128, b: v128): v128
  andnot(a: v128, b: v128): v128
  bitselect(whereSet: v128, whereClear: v128, mask: v128): v128
}
