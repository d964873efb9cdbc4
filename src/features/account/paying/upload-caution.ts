import { type Forecast, runsOutSoon } from '../../../chain/forecast.ts';

/** Once a person has agreed to a date, they are asked again only when this share of the time to it would be lost. */
const NOTICEABLE_LOSS = 0.25;

/** Whether to ask before a write. `agreedTo` is the date that the person last went ahead with. */
export function needsAsking(
  { before, after }: { before?: Forecast; after?: Forecast },
  agreedTo: number | undefined,
  now = Date.now(),
): boolean {
  if (!runsOutSoon(after, now)) return false;
  // A date that was far off until this write is news, whatever was agreed before a deposit.
  if (agreedTo === undefined || (before?.storedBytes && !runsOutSoon(before, now))) return true;
  return after.runsOutAt - now < (agreedTo - now) * (1 - NOTICEABLE_LOSS);
}
