/** As much of Markdown as the manual uses. It gives a tree, so that no text is ever taken for HTML. */
export interface Element {
  tag: string
  /** Of a heading. */
  id?: string
  /** Of a link. */
  target?: string
  children: Content[]
}

export type Content = Element | string

const INLINE =
  /`([^`]+)`|\*\*(.+?)\*\*|(?<![\w*])[*_](\S(?:.*?\S)??)[*_](?![\w*])|(!?)\[([^\]]+)\]\(([^)]+)\)|\\([^\w\s])/g

function inline(text: string): Content[] {
  const parts: Content[] = []
  let end = 0
  for (const match of text.matchAll(INLINE)) {
    const [whole, code, strong, emphasis, isImage, label, target, escaped] = match
    parts.push(text.slice(end, match.index))
    end = match.index + whole.length
    if (code) parts.push({ tag: 'code', children: [code] })
    else if (strong || emphasis) parts.push({ tag: strong ? 'strong' : 'em', children: inline(strong ?? emphasis) })
    else if (escaped) parts.push(escaped)
    else if (!isImage) parts.push({ tag: 'a', target, children: inline(label) })
  }
  return [...parts, text.slice(end)].filter((part) => part !== '')
}

/** A heading's anchor, as GitHub makes it. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-')

function table([head, , ...body]: string[]): Element {
  const row = (line: string, tag: string): Element => ({
    tag: 'tr',
    children: line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => ({ tag, children: inline(cell.trim().replaceAll('\\|', '|')) })),
  })
  return {
    tag: 'table',
    children: [
      { tag: 'thead', children: [row(head, 'th')] },
      { tag: 'tbody', children: body.map((line) => row(line, 'td')) },
    ],
  }
}

function block(text: string): Element {
  const heading = /^(#{1,5}) (.*)/.exec(text)
  // The dialog's own title is of the second level.
  if (heading)
    return { tag: `h${Math.min(6, heading[1].length + 2)}`, id: anchorOf(heading[2]), children: inline(heading[2]) }
  if (text.startsWith('|')) return table(text.split('\n'))
  const joined = (lines: string): Content[] => inline(lines.trim().replace(/\s*\n\s*/g, ' '))
  if (!/^(-|\d+\.) /.test(text)) return { tag: 'p', children: joined(text) }
  const items = text.split(/^(?:-|\d+\.) /m).slice(1)
  return {
    tag: text.startsWith('-') ? 'ul' : 'ol',
    children: items.map((item) => ({ tag: 'li', children: joined(item) })),
  }
}

export function parseMarkdown(source: string): Element[] {
  // Every second piece lies inside a fence.
  return source
    .replaceAll('\r\n', '\n')
    .split(/^ *```.*$/m)
    .flatMap((piece, index): Element[] =>
      index % 2 === 1
        ? [{ tag: 'pre', children: [piece.slice(1, -1)] }]
        : piece
            .split(/\n{2,}/)
            .map((text) => block(text.trim()))
            .filter(({ children }) => children.length > 0),
    )
}
