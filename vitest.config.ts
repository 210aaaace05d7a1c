import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,rules,presets,test}/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Loading the engine once for each worker, not for each file, keeps the suite short.
    isolate: false,
    maxWorkers: '100%',
  },
});
