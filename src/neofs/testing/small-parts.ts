import { vi } from 'vitest';
import * as sending from '../objects/send-payload.ts';

/** Lowers the size above which a payload is checked part by part, so that a test needs no file of over 64 MiB. */
export const limitPartsTo = (bytes: number) =>
  vi.spyOn(sending, 'MAX_PART_BYTES', 'get').mockReturnValue(bytes);
