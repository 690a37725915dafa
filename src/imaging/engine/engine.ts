import type { Precision } from '../../contract/settings'
import type * as Loops from './assembly'
import single from './assembly/index.ts?assemble=f32'
import double from './assembly/index.ts?assemble=f64'

/** A byte address in an engine's memory. */
export type Address = number
export type Reals = Float32Array | Float64Array

const PAGE = 65_536
/** Allocations start on a cache line and lie at least one apart: loops read one real before and after their data. */
const LINE = 64
const SUMS = 8

/** The SIMD loops in one precision, with the memory they work in. Memory is handed out like a stack. */
export class Engine {
  readonly simd: typeof Loops
  /** Bytes in a real. */
  readonly realBytes: number
  /** The spacing of reals near 1. */
  readonly epsilon: number
  /** Eight doubles, where a loop with several results leaves them. */
  readonly sums: Address = LINE
  private readonly memory: WebAssembly.Memory
  private top = 3 * LINE
  private highest = this.top
  private bytes = new Uint8Array(0)
  private sumsView = new Float64Array(0)

  constructor(readonly precision: Precision) {
    const text = atob(precision === 'f32' ? single : double)
    // Several times faster than Uint8Array.from, and every worker waits for it.
    const binary = new Uint8Array(text.length)
    for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i)
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary))
    this.simd = exports as unknown as typeof Loops
    this.memory = exports.memory as WebAssembly.Memory
    this.realBytes = precision === 'f32' ? 4 : 8
    this.epsilon = precision === 'f32' ? 2 ** -23 : 2 ** -52
    this.reserve(this.top)
  }

  /** Room for `length` reals, all zero. Views taken earlier may become empty. */
  allocate(length: number): Address {
    const address = this.top
    const end = address + (Math.ceil((length * this.realBytes) / LINE) + 1) * LINE
    this.reserve(end)
    // What was never handed out is zero already, and takes no memory until it is written to.
    this.bytes.fill(0, address, Math.min(end, this.highest))
    this.highest = Math.max(this.highest, end)
    this.top = end
    return address
  }

  allocateFrom(values: ArrayLike<number>): Address {
    const address = this.allocate(values.length)
    this.view(address, values.length).set(values)
    return address
  }

  /** A table of 32-bit integers. */
  allocateIndices(values: ArrayLike<number>): Address {
    const address = this.allocate(values.length)
    new Int32Array(this.memory.buffer, address, values.length).set(values)
    return address
  }

  /** Frees all that `work` allocates, which must be synchronous. */
  scoped<T>(work: () => T): T {
    const top = this.top
    try {
      return work()
    } finally {
      this.top = top
    }
  }

  /** Valid until the next allocation. */
  view(address: Address, length: number): Reals {
    return new (this.precision === 'f32' ? Float32Array : Float64Array)(this.memory.buffer, address, length)
  }

  /** The address `count` reals further on. */
  at(address: Address, count: number): Address {
    return address + count * this.realBytes
  }

  sum(index: number): number {
    return this.sumsView[index]
  }

  copy(target: Address, source: Address, length: number): void {
    if (target !== source) this.bytes.copyWithin(target, source, this.at(source, length))
  }

  clear(target: Address, length: number): void {
    this.bytes.fill(0, target, this.at(target, length))
  }

  private reserve(end: number): void {
    if (end <= this.bytes.length) return
    // Growing is slow and untouched pages cost nothing, so grow in long strides.
    this.memory.grow(Math.ceil((end - this.memory.buffer.byteLength) / PAGE) + 512)
    this.bytes = new Uint8Array(this.memory.buffer)
    this.sumsView = new Float64Array(this.memory.buffer, this.sums, SUMS)
  }
}

const engines: Partial<Record<Precision, Engine>> = {}

/** This thread's engine. Use it inside `scoped`. */
export function engineFor(precision: Precision): Engine {
  return (engines[precision] ??= new Engine(precision))
}
