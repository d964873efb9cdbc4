import { decimalOf, spanOf } from '../query/compare.ts';

/** Values from `from` up to, but without, `below`, as a query writes them. An open end is unset. */
export interface Range {
  from?: string;
  below?: string;
  count: number;
}

const MAX_STEPS = 6;
const SIZE_EDGES = { '10KiB': 10 * 2 ** 10, '100KiB': 100 * 2 ** 10, '1MiB': 2 ** 20, '10MiB': 10 * 2 ** 20, '100MiB': 100 * 2 ** 20, '1GiB': 2 ** 30 }; // prettier-ignore

/** Leading zeros or very many digits mark a code, whose ranges would mean nothing. */
export const quantityOf = (text: string): number | undefined =>
  /^[+-]?(0\d|\d{16})/.test(text) ? undefined : decimalOf(text);

/** The ranges between rising edges, and beyond them, that hold any number. */
function between(
  numbers: readonly number[],
  edges: readonly (readonly [text: string, at: number])[],
): Range[] {
  return [undefined, ...edges]
    .map((from, index) => {
      const below = edges[index];
      const inside = numbers.filter(
        (each) => each >= (from?.[1] ?? -Infinity) && each < (below?.[1] ?? Infinity),
      );
      return { from: from?.[0], below: below?.[0], count: inside.length };
    })
    .filter(({ count }) => count > 0);
}

export const sizeRanges = (sizes: readonly number[]): Range[] => between(sizes, Object.entries(SIZE_EDGES));

/** Round steps, or powers of ten where those would put nearly all into the first. */
export function numberRanges(numbers: readonly number[]): Range[] {
  const sorted = numbers.toSorted((a, b) => a - b);
  const [least = 0, middle = 0, most = 0] = [0, sorted.length >> 1, -1].map((at) => sorted.at(at));
  const power = Math.max(-15, Math.floor(Math.log10((most - least || 1) / MAX_STEPS)));
  const step = 10 ** power * ([1, 2, 5].find((each) => each * 10 ** power * MAX_STEPS >= most - least) ?? 10);
  const isSkewed = least >= 0 && most > 100 * Math.max(1, middle);
  const edges = isSkewed
    ? Array.from({ length: 16 }, (_, exponent) => String(10 ** exponent))
    : Array.from({ length: MAX_STEPS + 2 }, (_, index) =>
        ((Math.floor(least / step) + index) * step).toFixed(Math.max(0, -power)),
      );
  return between(
    numbers,
    [...new Set(edges.map((text) => text.replace(/\.0+$/, '')))].map((text) => [text, Number(text)]),
  );
}

/** A day in local time, as a query writes it. */
const dayOf = (date: Date): string =>
  [date.getFullYear(), date.getMonth() + 1, date.getDate()]
    .map((each) => String(each).padStart(2, '0'))
    .join('-');

export const secondsOf = (text: string): number | undefined => spanOf(text)?.first;

export type Period = 'year' | 'month' | 'day';

/** By years, or by the months of one year, or by the days of one month. The latest comes first. */
export function dateRanges(seconds: readonly number[]): { period: Period; ranges: Range[] } {
  const days = seconds.map((each) => dayOf(new Date(each * 1000))).filter((day) => /^\d{4}-/.test(day));
  const differ = (length: number): boolean => new Set(days.map((day) => day.slice(0, length))).size > 1;
  const [period, length] = differ(4)
    ? (['year', 4] as const)
    : differ(7)
      ? (['month', 7] as const)
      : (['day', 10] as const);
  const counts = new Map<string, number>();
  for (const start of days
    .map((day) => day.slice(0, length))
    .sort()
    .reverse())
    counts.set(start, (counts.get(start) ?? 0) + 1);
  const ranges = [...counts].map(([start, count]) => {
    const [year = 0, month = 1, day = 1] = start.split('-').map(Number);
    const after = (unit: Period): number => Number(period === unit);
    const next = new Date(year + after('year'), month - 1 + after('month'), day + after('day'));
    return { from: dayOf(new Date(year, month - 1, day)), below: dayOf(next), count };
  });
  return { period, ranges };
}
