import { SIZE_KEY } from '../../../files/entries.ts';
import type { Choice, Facet } from '../../../files/facets/facet.ts';
import type { Period } from '../../../files/facets/ranges.ts';
import { OWNER_KEY } from '../../../neofs/search/terms.ts';
import { shortId } from '../../../ui/format.ts';

const TITLES = new Map([
  ['Content-Type', 'Type'],
  [SIZE_KEY, 'Size'],
  ['Timestamp', 'Stored'],
  [OWNER_KEY, 'Owner'],
]);
const PERIODS: Record<Period, Intl.DateTimeFormatOptions> = {
  year: { year: 'numeric' },
  month: { year: 'numeric', month: 'long' },
  day: { dateStyle: 'medium' },
};

export const titleOf = (key: string): string => TITLES.get(key) ?? key;

export function labelOf({ key, period }: Facet, { value, range }: Choice): string {
  if (value !== undefined) return key === OWNER_KEY ? shortId(value) : value;
  if (!range) return 'Not set';
  if (period) return new Date(`${range.from}T12:00`).toLocaleDateString(undefined, PERIODS[period]);
  const [from, below] = [range.from, range.below].map((edge) => edge?.replace(/[KMG]iB/, ' $&'));
  if (from && below) return `${from} to ${below}`;
  return from ? `${from} or more` : `Under ${below}`;
}
