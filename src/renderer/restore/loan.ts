import type { Settings } from '../../contract/settings'

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

/** Settings that the program changed for one picture, and that must not follow the user to the next. */
export class Loan {
  private own: Partial<Settings> = {}
  private lent: Partial<Settings> = {}
  private firm = false

  /** `settings` with the changes. A firm loan is taken back even where the user has adjusted it since. */
  lend(settings: Settings, changes: Partial<Settings>, { firm = false } = {}): Settings {
    const keys = Object.keys(changes) as (keyof Settings)[]
    this.own = Object.fromEntries(keys.map((key) => [key, settings[key]]))
    this.lent = changes
    this.firm = firm
    return { ...settings, ...changes }
  }

  /** `settings` as they would be without the loan. */
  without(settings: Settings): Settings {
    const keys = Object.keys(this.lent) as (keyof Settings)[]
    const due = keys.filter((key) => this.firm || same(settings[key], this.lent[key]))
    return { ...settings, ...Object.fromEntries(due.map((key) => [key, this.own[key]])) }
  }

  /** Ends the loan and leaves the settings as they are. */
  forget(): void {
    this.lent = {}
  }
}
