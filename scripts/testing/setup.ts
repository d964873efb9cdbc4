import { afterAll, vi } from 'vitest';
import './quick-crypto.ts';

// The next file runs in the same process.
afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});
