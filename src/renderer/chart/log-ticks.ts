const MOST = 6

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step)
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step)
}

/** The multiples of a round step of at least `finest`. */
export function roundTicks(min: number, max: number, finest = 0): number[] {
  const least = Math.max(finest, (max - min) / MOST)
  const unit = 10 ** Math.floor(Math.log10(least))
  return multiples([1, 2, 5, 10].find((lead) => lead * unit >= least)! * unit, min, max)
}

/** Round values for a logarithmic axis: powers of ten over a wide range, ever finer steps over a narrow one. */
export function logTicks(min: number, max: number): number[] {
  if (!(min > 0 && max > min && Number.isFinite(max))) return []
  const [low, high] = [Math.log10(min), Math.log10(max)]
  if (high - low >= 2) return multiples(Math.ceil((high - low) / MOST), low, high).map((power) => Number(`1e${power}`))
  if (high - low >= 0.9) {
    return multiples(1, low - 1, high)
      .flatMap((power) => [1, 2, 5].map((lead) => Number(`${lead}e${power}`)))
      .filter((value) => value >= min && value <= max)
  }
  return roundTicks(min, max)
}
