import { describePlane, planeCount, type Stack } from '../../contract/stack'

/** A note with a figure in it is another on every plane. */
const MOST_NOTES = 12

/** Gathers the notes of a stack's planes: each once, with where it holds unless that is everywhere. */
export class PlaneNotes {
  private readonly noted = new Map<string, { first: number; count: number }>()
  private isFull = false

  constructor(private readonly stack: Stack) {}

  add(plane: number, notes: readonly string[]): void {
    for (const note of new Set(notes)) {
      const known = this.noted.get(note)
      if (known) known.count++
      else if (this.noted.size < MOST_NOTES) this.noted.set(note, { first: plane, count: 1 })
      else this.isFull = true
    }
  }

  list(): string[] {
    const notes = [...this.noted].map(([note, { first, count }]) => {
      if (count === planeCount(this.stack)) return note
      return `In ${describePlane(this.stack, first)}${count > 1 ? ` and ${count - 1} more` : ''}: ${note}`
    })
    return this.isFull ? [...notes, 'Further notes on single planes are left out.'] : notes
  }
}
