/** Text as editors and spreadsheets save it: UTF-8, UTF-16 with or without a byte-order mark, or a Windows code page. */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Order(bytes)
  if (wide) return new TextDecoder(wide).decode(bytes)
  return new TextDecoder().decode(bytes)
}

function utf16Order([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be'
  return undefined
}
