const MOST = 6

/** Round values for a logarithmic axis: powers of ten over a wide range, ever finer steps over a narrow one. */
export function logTicks(min: number, max: number): number[] {
  if (!(min > 0 && max > min && Number.isFinite(max))) return []
  const [low, high] = [Math.log10(min), Math.log10(max)]
  const multiples = (step: number, from: number, to: number): number[] => {
    const first = Math.ceil(from / step)
    return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step)
  }
  if (high - low >= 2) return multiples(Math.ceil((high - low) / MOST), low, high).map((power) => Number(`1e${power}`))
  if (high - low >= 0.9) {
    return multiples(1, low - 1, high)
      .flatMap((power) => [1, 2, 5].map((lead) => Number(`${lead}e${power}`)))
      .filter((value) => value >= min && value <= max)
  }
  const least = (max - min) / MOST
  const unit = 10 ** Math.floor(Math.log10(least))
  return multiples([1, 2, 5, 10].find((lead) => lead * unit >= least)! * unit, min, max)
}
