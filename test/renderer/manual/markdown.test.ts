import { expect, test } from 'vitest'
import { parseMarkdown } from '../../../src/renderer/manual/markdown'
import { PAGES } from '../../../src/renderer/manual/pages'

const outline = (content) =>
  typeof content === 'string'
    ? content
    : `${content.tag}${(content.id ?? content.target) ? `@${content.id ?? content.target}` : ''}(${content.children.map(outline).join('')})`

test('headings, lists, tables, code and links are read, and HTML stays text', () => {
  const source = [
    '## A `folder`, or two',
    '![A picture](images/a.png)',
    '1. **Open** a\n   [file](formats.md#png).\n2. <b>a_b_c</b> * 2',
    '| Key | Action |\n| --- | --- |\n| `a\\|b` | \\\\, *held* |',
    '```sh\n# no heading\n\nls\n```',
  ].join('\n\n')
  expect(parseMarkdown(source).map(outline)).toEqual([
    'h4@a-folder-or-two(A code(folder), or two)',
    'ol(li(strong(Open) a a@formats.md#png(file).)li(<b>a_b_c</b> * 2))',
    'table(thead(tr(th(Key)th(Action)))tbody(tr(td(code(a|b))td(\\, em(held)))))',
    'pre(# no heading\n\nls)',
  ])
})

test('the manual starts with a blurry photo, and the window’s page has the sections that Help goes to', () => {
  expect(PAGES.slice(0, 2).map(({ file }) => file)).toEqual(['blurry-photo.md', 'window.md'])
  expect(parseMarkdown(PAGES[1].source).map(({ id }) => id)).toEqual(expect.arrayContaining(['methods', 'a-folder']))
})
