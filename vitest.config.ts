import { defineConfig } from 'vitest/config';

// With this set, each of the many processes that the tests start would first read the certificates.
const env = { NODE_EXTRA_CA_CERTS: '', CERTIFICATES_FOR_NPM: process.env.NODE_EXTRA_CA_CERTS ?? '' };

export default defineConfig({
  test: {
    include: ['{packages,rules,presets,test}/**/*.test.ts'],
    env,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Loading the engine once for each worker, not for each file, keeps the suite short.
    isolate: false,
    maxWorkers: '100%',
  },
});
