import { ByteReader } from '../../bytes'
import { damaged } from '../../faults'

// A FITS header is a list of cards: lines of 80 characters, each a keyword of eight and mostly "= value / comment".

export const BLOCK_BYTES = 2880
export const CARD_BYTES = 80

/** Keywords that speak only of the data under their own header. */
const OF_OWN_DATA = ['BZERO', 'BSCALE', 'BLANK', 'EXTNAME', 'EXTVER', 'EXTLEVEL']

export const keywordOf = (card: string): string => card.slice(0, 8).trimEnd()
export const inBlocks = (bytes: number): number => BLOCK_BYTES * Math.ceil(bytes / BLOCK_BYTES)

/** Without a text's quotes. */
export function valueOf(cards: string[], keyword: string): string | undefined {
  const rest = cards.find((card) => keywordOf(card) === keyword && card[8] === '=')?.slice(9)
  return rest && (/^\s*'([^']*)'/.exec(rest)?.[1] ?? rest.split('/')[0]).trim()
}

export function numberOf(cards: string[], keyword: string): number | undefined {
  // Fortran writes 1D3 for 1E3.
  const value = Number(valueOf(cards, keyword)?.replace(/d/i, 'e') || NaN)
  return Number.isFinite(value) ? value : undefined
}

export function card(keyword: string, value: number | 'T'): string {
  return `${keyword.padEnd(8)}= ${String(value).toUpperCase().padStart(20)}`.padEnd(CARD_BYTES)
}

/** Each card together with the CONTINUE cards that carry on its text. */
export function logicalCards(cards: string[]): string[][] {
  const groups: string[][] = []
  for (const line of cards) {
    if (keywordOf(line) === 'CONTINUE' && groups.length > 0) groups[groups.length - 1].push(line)
    else groups.push([line])
  }
  return groups
}

/** What a card gives a value to: its keyword, or the long name after HIERARCH. A comment has none. */
function nameOf(line: string): string | undefined {
  const long = /^HIERARCH +([^=]+)=/.exec(line)?.[1]
  return long?.trim().replace(/ +/g, ' ').toUpperCase() ?? (line[8] === '=' ? keywordOf(line) : undefined)
}

/** An extension's cards, after those of the file's first header that it neither declines nor states itself. */
export function withInherited(own: string[], first: string[]): string[] {
  if (valueOf(own, 'INHERIT') === 'F') return own
  const taken = new Set([...own.flatMap((line) => nameOf(line) ?? []), ...OF_OWN_DATA])
  return [
    ...logicalCards(first)
      .filter(([line]) => !taken.has(nameOf(line) ?? ''))
      .flat(),
    ...own,
  ]
}

/** A header and its data: the first of a file, or an extension. */
export interface Unit {
  cards: string[]
  /** The length of each axis, the fastest first. */
  axes: number[]
  dataAt: number
  end: number
}

export function readUnit(bytes: Uint8Array, start: number): Unit {
  const reader = new ByteReader(bytes)
  const cards: string[] = []
  for (let at = start; keywordOf(reader.text(at, CARD_BYTES)) !== 'END'; at += CARD_BYTES) {
    cards.push(reader.text(at, CARD_BYTES))
  }
  const count = (keyword: string, fallback?: number): number => {
    const value = numberOf(cards, keyword) ?? fallback ?? NaN
    if (!Number.isInteger(value) || value < 0) throw damaged(`its header has no valid ${keyword}`)
    return value
  }
  // There cannot be more axes than cards, and the first that is missing is reported.
  const axes = Array.from({ length: Math.min(count('NAXIS'), cards.length) }, (_, i) => count(`NAXIS${i + 1}`))
  const values = axes.length > 0 ? count('PCOUNT', 0) + axes.reduce((product, length) => product * length) : 0
  const dataAt = start + inBlocks(CARD_BYTES * (cards.length + 1))
  return { cards, axes, dataAt, end: dataAt + inBlocks((values * Math.abs(numberOf(cards, 'BITPIX') ?? 8)) / 8) }
}
