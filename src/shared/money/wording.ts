import { formatDate, formatDuration } from '../../ui/format.ts';

const DAY_MS = 86_400_000;
const CENTURY_MS = 100 * 365.25 * DAY_MS;
/** The units of `formatDuration`, in seconds. */
const UNITS = [31_557_600, 86_400, 3600, 60];
const day = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

/** Rounded down, so that it never promises time that is not there. */
export function timeLeftText(ms: number): string {
  const seconds = ms / 1000;
  const unit = UNITS.find((each) => seconds >= 2 * each) ?? 1;
  return formatDuration(Math.floor(seconds / unit) * unit);
}

/** A day, with the hour once that matters. Undefined where it is too far off to mean anything. */
export function dateText(moment: number, now = Date.now()): string | undefined {
  if (moment - now > CENTURY_MS) return undefined;
  return moment - now < 2 * DAY_MS ? formatDate(moment) : day.format(moment);
}

/** Follows "runs out". */
export function whenText(moment: number, now = Date.now()): string {
  const date = dateText(moment, now);
  return moment <= now ? 'at once' : date ? `on ${date}` : 'in over 100 years';
}

export const ERASURE_FOLLOWS = 'Files that are not paid for are erased.';
