import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/hosts/*.live.ts'], testTimeout: 300_000, fileParallelism: false, reporters: 'verbose' },
});
