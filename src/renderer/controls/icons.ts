const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`

/** Outlines on a 24×24 grid. */
export const ICONS = {
  image: `M4 5h16v14H4zM4 16l5-5 4 4 2-2 5 5${circle(15.5, 9, 1)}`,
  batch: 'M8 4h13v12H8zM3 8v12h14M8 13l4-4 5 5',
  lab: 'M9 3h6M10 3v6L4.5 19a1.3 1.3 0 0 0 1 2h13a1.3 1.3 0 0 0 1-2L14 9V3M7 15h10',
  folder: 'M3 5h6l2 3h10v11H3z',
  file: 'M6 3h8l4 4v14H6zM14 3v4h4',
  save: 'M12 4v11M7 10l5 5 5-5M4 16v4h16v-4',
  up: 'M12 19V5M6 11l6-6 6 6',
  play: 'M7 5v14l12-7z',
  stop: 'M6 6h12v12H6z',
  close: 'M6 6l12 12M18 6L6 18',
  check: 'M5 13l4 4L19 7',
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  fit: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  reset: 'M5 5v5h5M5.5 10a7 7 0 1 1 .5 6',
  chevron: 'M9 6l6 6-6 6',
  more: `${circle(5, 12, 1)}${circle(12, 12, 1)}${circle(19, 12, 1)}`,
  detect: 'M10 5l2 6 6 2-6 2-2 6-2-6-6-2 6-2zM19 3v4M17 5h4',
  region: 'M4 8V4h4M11 4h2M16 4h4v4M20 11v2M20 16v4h-4M13 20h-2M8 20H4v-4M4 13v-2',
  point: `M12 3v5M12 16v5M3 12h5M16 12h5${circle(12, 12, 1)}`,
  sliders: `M4 8h9M17 8h3M4 16h3M11 16h9${circle(15, 8, 2)}${circle(9, 16, 2)}`,
  grid: 'M4 4h16v16H4zM12 4v16M4 12h16',
  chart: 'M4 4v16h16M8 7c2 7 5 9 12 9',
  info: `${circle(12, 12, 9)}M12 11v6M12 7.5v.1`,
  warning: 'M12 4L2.5 20h19zM12 10v4M12 17v.1',
  error: `${circle(12, 12, 9)}M9 9l6 6M15 9l-6 6`,
  help: `${circle(12, 12, 9)}M9.5 9.5a2.5 2.5 0 1 1 3.5 2.3c-.7.4-1 .9-1 1.7M12 17v.1`,
  theme: `${circle(12, 12, 8)}M12 4v16M12 8h7M12 12h8M12 16h7`,
} as const

export type IconName = keyof typeof ICONS
