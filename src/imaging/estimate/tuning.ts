/** Values still being measured. */
export const overrides: Record<string, number> = {}
export const P = (name: string, value: number): number => overrides[name] ?? value
