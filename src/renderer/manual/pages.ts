const sources = import.meta.glob<string>('../../../docs/*.md', { query: '?raw', import: 'default', eager: true })

/** A user's way in comes first. */
const FIRST = [
  'blurry-photo.md',
  'window.md',
  'several-shots.md',
  'refocus.md',
  'batch.md',
  'lab.md',
  'blur-detection.md',
  'methods.md',
  'formats.md',
  'command-line.md',
]
const rankOf = (file: string): number => (FIRST.includes(file) ? FIRST.indexOf(file) : FIRST.length)

/** The pages of docs/, which are built into the window so that they need no network. */
export const PAGES = Object.entries(sources)
  .map(([path, source]) => ({ file: path.replace(/.*\//, ''), title: /^# (.*)/.exec(source)?.[1] ?? path, source }))
  .sort((a, b) => rankOf(a.file) - rankOf(b.file))
