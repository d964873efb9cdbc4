const whole = new Intl.NumberFormat();
const threeDigits = new Intl.NumberFormat(undefined, { maximumSignificantDigits: 3 });
const dateAndTime = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const SIZE_UNITS = ['KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB'];
const TIME_UNITS = [
  ['year', 31_557_600],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

export const formatNumber = (value: number | bigint): string => whole.format(value);

/** "1 file", "2,000 files". */
export const formatCount = (count: number | bigint, one: string, many = `${one}s`): string =>
  `${formatNumber(count)} ${Number(count) === 1 ? one : many}`;

export function formatSize(bytes: number | bigint): string {
  let value = Number(bytes);
  let unit = -1;
  for (; value >= 1023.5 && unit < SIZE_UNITS.length - 1; unit++) value /= 1024;
  const digits = unit < 0 || value >= 100 ? whole.format(Math.round(value)) : threeDigits.format(value);
  return `${digits} ${SIZE_UNITS[unit] ?? 'B'}`;
}

/** Takes milliseconds or a Date. A moment that no calendar holds, as a node may send, is shown as a dash. */
export function formatDate(moment: number | Date): string {
  const date = new Date(moment);
  return Number.isNaN(date.getTime()) ? '—' : dateAndTime.format(date);
}

/** In the largest unit that fits twice: "90 seconds", "3 hours". */
export function formatDuration(seconds: number): string {
  const [unit, length] = TIME_UNITS.find(([, each]) => seconds >= 2 * each) ?? ['second', 1];
  return new Intl.NumberFormat(undefined, { style: 'unit', unit, unitDisplay: 'long' }).format(
    Math.round(seconds / length),
  );
}

export const shortId = (id: string): string => (id.length > 14 ? `${id.slice(0, 6)}…${id.slice(-5)}` : id);

/** Short facts on one line, leaving out the falsy ones. */
export const factLine = (...facts: (string | false | undefined)[]): string =>
  facts.filter(Boolean).join(' · ');
