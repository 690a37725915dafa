import { FileFault } from './faults'

/**
 * Text as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a byte-order mark. The letters of an older
 * code page cannot be told from another's, and come out as U+FFFD.
 */
export function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe && bytes[2] === 0 && bytes[3] === 0) {
    throw new FileFault('it is UTF-32 text; save it as UTF-8')
  }
  // DOS tools end a file with Ctrl+Z, and a tool that knows no byte-order mark can add a second.
  return new TextDecoder(encodingOf(bytes)).decode(bytes).replaceAll('\x1a', '').replaceAll('\ufeff', '')
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be'
  return 'utf-8'
}

/** A piece of the user's file, short and printable enough for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 24 ? `${text.slice(0, 24)}…` : text)
}
