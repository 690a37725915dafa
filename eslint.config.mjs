import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import { builtinModules } from 'node:module'
import ts from 'typescript-eslint'

/** What each folder of src/ may import besides itself. */
const MAY_IMPORT = {
  contract: [],
  solver: ['contract'],
  imaging: ['contract', 'solver'],
  files: ['contract'],
  jobs: ['contract', 'solver', 'imaging', 'files'],
  main: ['contract', 'jobs', 'files'],
  cli: ['contract', 'jobs', 'files'],
  library: ['contract', 'solver', 'jobs', 'files'],
  preload: ['contract'],
  renderer: ['contract'],
}
const WITHOUT_NODE = ['contract', 'solver', 'imaging', 'renderer', 'preload']
const WITH_ELECTRON = ['main', 'preload']

const layers = Object.entries(MAY_IMPORT).map(([layer, allowed]) => {
  const barred = Object.keys(MAY_IMPORT).filter((other) => other !== layer && !allowed.includes(other))
  const patterns = [{ regex: `^(\\.\\./)+(${barred.join('|')})/`, message: 'Imports run one way.' }]
  if (WITHOUT_NODE.includes(layer)) {
    patterns.push({ regex: `^(node:.*|${builtinModules.join('|')})$`, message: `${layer} uses no Node API.` })
  }
  if (!WITH_ELECTRON.includes(layer)) patterns.push({ regex: '^electron$', message: `${layer} uses no Electron API.` })
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
})

export default ts.config(
  { ignores: ['out', 'dist', '.cache'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  { ignores: ['src/renderer/**'], languageOptions: { globals: globals.node } },
  { files: ['src/renderer/**', 'test/e2e/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  { files: ['src/imaging/engine/assembly/**'], rules: { eqeqeq: 'off' } },
  { files: ['bin/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layers,
)
