/**
 * Messages as bytes, for the browser's transport. A frame is two 32-bit lengths, JSON text, and the contents of the
 * message's Uint8Arrays. JSON has neither those nor the infinite objectives of a diverged run, so both are tagged.
 */
const HEADER = 8

interface Tagged {
  $bytes?: [start: number, end: number]
  $number?: string
}

function joined(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0))
  let offset = 0
  for (const part of parts) {
    whole.set(part, offset)
    offset += part.length
  }
  return whole
}

export function encodeFrame(message: unknown): Uint8Array<ArrayBuffer> {
  const attachments: Uint8Array[] = []
  let size = 0
  function tag(this: Record<string, unknown>, key: string, value: unknown): unknown {
    // A Buffer has been through its own toJSON by now.
    const original = this[key]
    if (original instanceof Uint8Array) {
      attachments.push(original)
      size += original.length
      return { $bytes: [size - original.length, size] }
    }
    return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value
  }
  const text = new TextEncoder().encode(JSON.stringify(message, tag))
  const header = new DataView(new ArrayBuffer(HEADER))
  header.setUint32(0, text.length)
  header.setUint32(4, size)
  return joined([new Uint8Array(header.buffer), text, ...attachments])
}

/** Takes a stream in pieces of any size and gives back the messages that each piece completes. */
export class FrameReader {
  private pieces: Uint8Array[] = []
  private held = 0
  private needed = HEADER

  read(piece: Uint8Array): unknown[] {
    this.pieces.push(piece)
    this.held += piece.length
    if (this.held < this.needed) return []

    const messages = []
    let rest = joined(this.pieces)
    this.needed = HEADER
    while (rest.length >= this.needed) {
      const header = new DataView(rest.buffer, rest.byteOffset, HEADER)
      const textEnd = HEADER + header.getUint32(0)
      const end = textEnd + header.getUint32(4)
      if (rest.length < end) {
        this.needed = end
      } else {
        messages.push(parse(rest.subarray(HEADER, textEnd), rest.subarray(textEnd, end)))
        rest = rest.subarray(end)
      }
    }
    this.pieces = [rest]
    this.held = rest.length
    return messages
  }
}

function parse(text: Uint8Array, attachments: Uint8Array): unknown {
  return JSON.parse(new TextDecoder().decode(text), (_key, value: Tagged | null) => {
    if (value?.$bytes) return attachments.slice(...value.$bytes)
    return value?.$number ? Number(value.$number) : value
  })
}
