import { FileFault } from './faults'

export function parseKernelText(text: string): number[][] {
  const rows: number[][] = []
  text.split(/\r\n|\r|\n/).forEach((line, index) => {
    const content = line.replace(/#.*/, '').trim()
    if (content === '') return
    const row = content.split(/[\s,;]+/).map(Number)
    if (!row.every(Number.isFinite)) throw new FileFault(`line ${index + 1} holds something that is not a number`)
    if (rows.length > 0 && row.length !== rows[0].length) {
      throw new FileFault(`line ${index + 1} has ${row.length} values, but the first row has ${rows[0].length}`)
    }
    rows.push(row)
  })
  if (rows.length === 0) throw new FileFault('it holds no numbers')
  return rows
}
