import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { bundled } from '../support/bundle'

test.each([
  ['libheif-js', { 'libheif.js': 'libheif-wasm/libheif.js', 'libheif.wasm': 'libheif-wasm/libheif.wasm' }],
  ['libraw-wasm', { 'libraw.mjs': 'dist/libraw.js', 'libraw.wasm': 'dist/libraw.wasm' }],
])('%s lies unchanged beside the bundle, and is in both notices with its version', (name, files) => {
  for (const [shipped, original] of Object.entries(files)) {
    expect(readFileSync(bundled(shipped)).equals(readFileSync(`node_modules/${name}/${original}`))).toBe(true)
  }
  const { version } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'))
  expect(readFileSync(bundled('THIRD-PARTY-LICENSES.md'), 'utf8')).toContain(`## ${name} - ${version} (`)
  expect(readFileSync(bundled('CODEC-LICENSES.md'), 'utf8')).toContain(`| ${name} ${version} |`)
})
