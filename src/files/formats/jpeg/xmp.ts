import { createHash } from 'node:crypto'
import { ByteReader, cut, hasText, latin1, packed, totalLength } from '../../bytes'
import { extensionId, withExtensionLink } from '../../metadata/xmp'

// XMP that does not fit one segment goes on in others, each with the digest and length of that rest and its place in it.

const ID_BYTES = 32
const PIECE_HEADER_BYTES = ID_BYTES + 8
const PIECE_BYTES = 65_400

/** The extension that `xmp` names, if all of it is there. */
export function joinExtension(xmp: Uint8Array, segments: Uint8Array[]): Uint8Array | undefined {
  const id = extensionId(xmp)
  const pieces = segments
    .filter((data) => id && hasText(data, id) && data.length >= PIECE_HEADER_BYTES)
    .map((data) => new ByteReader(data))
    .sort((a, b) => a.u32(ID_BYTES + 4) - b.u32(ID_BYTES + 4))
  const parts = pieces.map(({ bytes }) => bytes.subarray(PIECE_HEADER_BYTES))
  return pieces.length > 0 && totalLength(parts) === pieces[0].u32(ID_BYTES) ? Buffer.concat(parts) : undefined
}

/** `xmp` with the digest of the extension as it is now, and the extension's pieces. */
export function splitExtension(xmp: Uint8Array, extension: Uint8Array): { main: Uint8Array; pieces: Uint8Array[] } {
  const id = createHash('md5').update(extension).digest('hex').toUpperCase()
  const pieces = cut(extension, PIECE_BYTES).map((piece, i) =>
    Buffer.concat([latin1(id), packed(4, [extension.length, i * PIECE_BYTES]), piece]),
  )
  return { main: withExtensionLink(xmp, id), pieces }
}
