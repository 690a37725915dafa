import { totalmem } from 'node:os'
import type { InputFormat } from '../../contract/formats'
import type { ImageHeader } from '../../files/read-image'

/** The decoder's copy, the input, the result and the encoder's copy. */
const COPIES = 4
/** Roughly, the bytes a pixel that these formats' libraries take besides. */
const DECODER_BYTES: Partial<Record<InputFormat, number>> = { raw: 30, heic: 8, avif: 8 }

/** Half of what the machine has, or of what its container or scheduler allows. */
export function defaultBudget(): number {
  return Math.min(totalmem(), process.constrainedMemory?.() || Infinity) / 2
}

/** The bytes that an image, or a page of a stack, needs on its way. A header does not tell of alpha, so room is left for it. */
export function memoryFor({ format, width, height, channels, depth, stack }: ImageHeader): number {
  const copy = (channels + (stack?.planesPerPage ?? 1)) * (depth / 8)
  return width * height * (COPIES * copy + (DECODER_BYTES[format] ?? 0))
}

/** Lets work in, in order of arrival, while it fits. Work that is larger than the whole budget runs alone. */
export class MemoryBudget {
  private used = 0
  private readonly waiting: { bytes: number; start: () => void }[] = []

  constructor(private readonly limit: number) {}

  async spend<T>(bytes: number, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      this.waiting.push({ bytes, start })
      this.admit()
    })
    try {
      return await work()
    } finally {
      this.used -= bytes
      this.admit()
    }
  }

  private admit(): void {
    while (this.waiting.length > 0 && (this.used === 0 || this.used + this.waiting[0].bytes <= this.limit)) {
      const { bytes, start } = this.waiting.shift()!
      this.used += bytes
      start()
    }
  }
}
