import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/windows/*.wine.ts'], testTimeout: 300_000, hookTimeout: 900_000, reporters: 'verbose' },
});
