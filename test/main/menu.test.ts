import { expect, test } from 'vitest'
import { COMMANDS } from '../../src/contract/api/commands'
import { menuTemplate } from '../../src/main/menu'

const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])])

test('every command and recent file has an item that tells the page', () => {
  const notices = []
  const items = flatten(menuTemplate(['/photos/R&D.png'], (notice) => notices.push(notice)))
  for (const item of items) item.click?.()
  expect(notices.flatMap(({ name }) => name ?? []).sort()).toEqual(Object.keys(COMMANDS).sort())
  expect(notices).toContainEqual({ type: 'open', path: '/photos/R&D.png' })
  expect(items.map(({ label }) => label)).toContain('/photos/R&&D.png')
})
