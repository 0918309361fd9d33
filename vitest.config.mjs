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
          exclude: ['test/package/**', 'test/editor/**'],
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
      {
        // It installs the build's dependencies, so it needs the network.
        test: {
          name: 'package',
          include: ['test/package/*.test.mjs'],
          testTimeout: 900_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
