import { contourDash, subscript } from '../../contract/lab/notation'
import { OUTCOMES } from '../../contract/lab/outcome'
import type { Contours, CustomRun, Line } from '../../contract/lab/reports'
import { METHOD_NAMES, type Method } from '../../contract/methods'

const SIDE = 560
const MARGIN = 50
const KEY_WIDTH = 240
/** A path that blows up is drawn this far outside, in pixels, and clipped. */
const FAR = 1e6
const STROKES: Record<Method, string> = {
  pgm: 'stroke="#b8619a" stroke-dasharray="2 3"',
  fista: 'stroke="#d55e00" stroke-dasharray="7 3"',
  weak: 'stroke="#0072b2"',
  strong: 'stroke="#009e73" stroke-dasharray="9 3 2 3"',
}

/** The four methods' paths over the contours. It holds numbers and our own words, and none of the user's text. */
export function pathsSvg(runs: CustomRun[], { view: { lower, upper }, lines, edges }: Contours): string {
  const pixel = (x: number[]): string[] => {
    const [across, up] = [0, 1].map((j) => (SIDE * (x[j] - lower[j])) / (upper[j] - lower[j]))
    return [across, SIDE - up].map((value) => Math.max(-FAR, Math.min(FAR, value)).toFixed(1))
  }
  const drawn = (all: Line[]): string => all.map((line) => `M${line.map(pixel).join('L')}`).join('')
  const text = (x: number, y: number, anchor: string, words: string | number): string =>
    `<text x="${x}" y="${y}" text-anchor="${anchor}">${typeof words === 'number' ? Number(words.toPrecision(3)) : words}</text>`

  const strokes = [
    ...lines.map((rings, i) => ({
      label: `Contours of F${subscript(i + 1)}`,
      style: `stroke="#999" stroke-dasharray="${contourDash(i).join(' ') || 'none'}"`,
      path: drawn(rings),
    })),
    ...(edges.length > 0 ? [{ label: 'Bounds', style: 'stroke="#000"', path: drawn(edges) }] : []),
    ...runs.map(({ method, outcome, path = [] }) => ({
      label: `${METHOD_NAMES[method]}: ${OUTCOMES[outcome].label}`,
      style: `${STROKES[method]} stroke-width="1.75"`,
      path: drawn([path.filter((x) => x.every(Number.isFinite))]),
    })),
  ]
  const [startX, startY] = pixel(runs[0].path![0])
  const [width, height] = [SIDE + MARGIN + KEY_WIDTH, SIDE + 2 * MARGIN]
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="13">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<clipPath id="plot"><rect width="${SIDE}" height="${SIDE}"/></clipPath>`,
    `<g transform="translate(${MARGIN} ${MARGIN})">`,
    `<rect width="${SIDE}" height="${SIDE}" fill="none" stroke="#999"/>`,
    ...strokes.flatMap(({ label, style, path }, index) => [
      `<path clip-path="url(#plot)" fill="none" ${style} d="${path}"/>`,
      `<path ${style} d="M${SIDE + 16} ${22 * index + 10}h30"/>${text(SIDE + 54, 22 * index + 14, 'start', label)}`,
    ]),
    `<circle cx="${startX}" cy="${startY}" r="4"/>`,
    ...[lower[0], 'x₁', upper[0]].map((words, k) => text((k * SIDE) / 2, SIDE + 20, 'middle', words)),
    ...[upper[1], 'x₂', lower[1]].map((words, k) => text(-6, (k * SIDE) / 2 + 4, 'end', words)),
    '</g></svg>\n',
  ].join('\n')
}
