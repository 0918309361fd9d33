import { defineConfig } from 'vitest/config';

// The limits only end a test that hangs. No test measures time.
const patience = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...patience,
          name: 'unit',
          include: ['test/**/*.test.mjs'],
          exclude: ['test/editor/**'],
        },
      },
      {
        test: {
          ...patience,
          name: 'editor',
          include: ['test/editor/*.test.mjs'],
          // The first run installs the workbench.
          hookTimeout: 900_000,
          fileParallelism: false,
          expect: { poll: { timeout: 60_000 } },
        },
      },
    ],
  },
});
