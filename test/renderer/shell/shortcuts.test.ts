import { expect, test } from 'vitest'
import { commandOf } from '../../../src/renderer/shell/shortcuts'

test.each([
  ['US', { key: 's', code: 'KeyS' }, 'save'],
  ['Russian', { key: 'ы', code: 'KeyS' }, 'save'],
  ['Greek', { key: 'Ψ', code: 'KeyC', shiftKey: true }, 'copyCommand'],
  ['Hebrew', { key: 'ז', code: 'KeyZ' }, 'undo'],
  ['German', { key: 'z', code: 'KeyY' }, 'undo'],
  ['German', { key: '=', code: 'Digit0', shiftKey: true }, 'zoomIn'],
  ['French', { key: 'é', code: 'Digit2' }, 'showMethods'],
  ['French', { key: '&', code: 'Digit1' }, 'showPhoto'],
  ['Dvorak', { key: 'o', code: 'KeyS' }, 'open'],
  ['Dvorak', { key: ';', code: 'KeyZ' }, undefined],
  ['Polish', { key: 'ś', code: 'KeyS', altKey: true }, undefined],
])('on a %s layout, Ctrl with %j is %s', (_layout, press, command) => {
  expect(commandOf({ ...press, ctrlKey: true }, false)).toBe(command)
})

test('on macOS the command key takes the place of Ctrl', () => {
  const press = { key: 's', code: 'KeyS' }
  expect([commandOf({ ...press, metaKey: true }, true), commandOf({ ...press, ctrlKey: true }, true)]).toEqual([
    'save',
    undefined,
  ])
})
