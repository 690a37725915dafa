import { shallowRef, type ShallowRef } from 'vue'

const MOST_STEPS = 200

/** The states that something has been in, and which of them it is in now. */
export class UndoStack<State> {
  private readonly held: ShallowRef<{ steps: State[]; position: number }>

  constructor(steps: State[], position = steps.length - 1) {
    this.held = shallowRef({ steps, position })
  }

  get steps(): readonly State[] {
    return this.held.value.steps
  }

  get position(): number {
    return this.held.value.position
  }

  get current(): State {
    return this.steps[this.position]
  }

  canMove(by: -1 | 1): boolean {
    return this.position + by in this.steps
  }

  /** Ends redo. With `amends`, the state takes the place of the current one, as during a drag. */
  push(state: State, amends = false): void {
    const steps = [...this.steps.slice(0, this.position + (amends ? 0 : 1)), state].slice(-MOST_STEPS)
    this.held.value = { steps, position: steps.length - 1 }
  }

  /** Goes a step back (−1) or forward (1). False if there is none. */
  move(by: -1 | 1): boolean {
    if (!this.canMove(by)) return false
    this.held.value = { ...this.held.value, position: this.position + by }
    return true
  }

  copy(): UndoStack<State> {
    return new UndoStack([...this.steps], this.position)
  }
}
