/** A seeded source of random numbers: the same seed gives the same numbers on every platform. */
export class Random {
  private state: number

  constructor(seed: number) {
    // Scrambled, so that neighbouring seeds do not walk the same sequence one step apart.
    this.state = scramble(seed + 1)
  }

  /** Uniform in (0, 1). */
  uniform(): number {
    this.state = (this.state + 0x9e3779b9) | 0
    return (scramble(this.state) + 0.5) / 2 ** 32
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.uniform()
  }

  /** Standard normal, by the Box-Muller transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform())
  }
}

/** A 32-bit hash in which every input bit reaches every output bit. */
function scramble(word: number): number {
  let mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
  return (mixed ^ (mixed >>> 16)) >>> 0
}
