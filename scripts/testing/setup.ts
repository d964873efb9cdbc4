import { afterAll, vi } from 'vitest';
import './known-signatures.ts';

// The next file runs in the same process.
afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});
