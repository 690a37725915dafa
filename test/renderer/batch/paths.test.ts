import { expect, test } from 'vitest'
import { commonFolder } from '../../../src/renderer/batch/paths'

test.each([
  [['/a/b/1.jpg', '/a/b/2.jpg'], '/a/b', ['1.jpg', '2.jpg']],
  [['/a/b/1.jpg', '/a/bc/1.jpg'], '/a', ['b/1.jpg', 'bc/1.jpg']],
  [['/1.jpg', '/2.jpg'], '/', ['1.jpg', '2.jpg']],
  [['C:\\1.jpg', 'C:\\x\\2.jpg'], 'C:\\', ['1.jpg', 'x/2.jpg']],
  [['C:\\1.jpg', 'D:\\2.jpg'], '', ['C:/1.jpg', 'D:/2.jpg']],
])('%j lie in "%s"', (paths, folder, names) => {
  expect(commonFolder(paths)).toEqual({ folder, names })
})
