import { useNow } from '../../ui/use-now.ts';

const TICK_MS = 5000;
/** A session's end is announced at least this long before. */
export const LEAST_WARNING_SECONDS = 5 * 60;

export const useUnixNow = (): number => Math.floor(useNow(TICK_MS) / 1000);
