interface Rules<Value> {
  /** In bytes. */
  capacity: number
  /** What is in use stays, even beyond the capacity. */
  isInUse?(value: Value): boolean
  dispose?(value: Value): void
}

/** Holds values up to a size, and lets go of the least recently used. */
export class Cache<Key, Value> {
  private readonly entries = new Map<Key, { value: Value; bytes: number }>()
  private held = 0

  constructor(private readonly rules: Rules<Value>) {}

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key)
    if (entry && this.entries.delete(key)) this.entries.set(key, entry)
    return entry?.value
  }

  set(key: Key, value: Value, bytes: number): void {
    this.drop((_value, other) => other === key)
    this.entries.set(key, { value, bytes })
    this.held += bytes
    const { capacity, isInUse } = this.rules
    this.drop((old) => this.held > capacity && !isInUse?.(old))
  }

  /** Asks about the oldest first. */
  drop(isUnwanted: (value: Value, key: Key) => boolean): void {
    for (const [key, { value, bytes }] of this.entries) {
      if (!isUnwanted(value, key)) continue
      this.entries.delete(key)
      this.held -= bytes
      this.rules.dispose?.(value)
    }
  }
}
