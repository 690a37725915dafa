import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'
import { wasm } from './build-tools/wasm.mts'

export default defineConfig({
  test: {
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: '100%',
    projects: [
      {
        plugins: [wasm(), vue()],
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/e2e/**'],
          globalSetup: 'test/support/build.ts',
          testTimeout: 120_000,
          hookTimeout: 60_000,
          server: { deps: { inline: [/@jsquash/] } },
        },
      },
      {
        plugins: [wasm()],
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          fileParallelism: false,
          testTimeout: 120_000,
          hookTimeout: 180_000,
        },
      },
    ],
  },
})
