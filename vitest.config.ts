import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,server,scripts}/**/*.test.{ts,tsx,js}'],
    // These limits only end a hung test; they say nothing about speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Vitest would leave one of two cores idle once the linters are done.
    // Tests that stop real nodes cannot share them.
    maxWorkers: process.env.NEOFS_NODE_CONTROL ? 1 : 2,
  },
});
