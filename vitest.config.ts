import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Left alone, vitest would take one worker on a machine with two cores.
    maxWorkers: '100%',
    globalSetup: 'test/support/global-setup.ts',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          testTimeout: 60_000,
          hookTimeout: 60_000,
          isolate: false,
        },
      },
      { test: { name: 'interop', include: ['interop/**/*.test.ts'], testTimeout: 600_000, hookTimeout: 900_000 } },
    ],
  },
});
