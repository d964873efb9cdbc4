import { messageOf } from '../../src/neofs/errors.ts';

/** Node's `fetch` says only "fetch failed", and keeps the reason, such as an untrusted certificate, further in. */
export const rootCauseOf = (error: unknown): string =>
  error instanceof Error && error.cause !== undefined ? rootCauseOf(error.cause) : messageOf(error);
