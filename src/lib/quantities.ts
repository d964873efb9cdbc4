import { InputError } from './input.ts';

const SECONDS: [RegExp, number][] = [
  [/^s(ec(ond)?s?)?$/, 1],
  [/^m(in(ute)?s?)?$/, 60],
  [/^h(rs?|ours?)?$/, 3600],
  [/^d(ays?)?$/, 86_400],
  [/^w(eeks?)?$/, 604_800],
  [/^mo(nths?)?$/, 2_592_000],
  [/^y(ears?)?$/, 31_536_000],
];

/** A number with a decimal point or comma, as its digits and the power of ten below them. */
function decimal(text: string): [digits: bigint, scale: bigint] {
  if (/^[1-9]\d{0,2},\d{3}$/.test(text))
    throw new InputError(
      `“${text}” could mean ${text.replace(',', '')} or ${text.replace(',', '.')}. Write one of those.`,
    );
  const [whole = '', fraction = ''] = text.split(/[.,]/);
  return [BigInt(whole + fraction), 10n ** BigInt(fraction.length)];
}

/** Bytes for `1500`, `10MB` (powers of 1000) or `1.5 GiB` (powers of 1024), in any letter case. */
export function parseSize(text: string): bigint {
  const [, number, prefix, binary] =
    /^(\d{1,30}(?:[.,]\d{1,30})?)\s*(?:([kmgtp])(i)?)?b?$/.exec(text.trim().toLowerCase()) ?? [];
  if (!number) throw new InputError(`“${text}” is not a size. Write it like 1500, 10MB or 1.5GiB.`);
  const [digits, scale] = decimal(number);
  if (!prefix && scale > 1n) throw new InputError(`“${text}” is not a whole number of bytes.`);
  return (digits * (binary ? 1024n : 1000n) ** BigInt(prefix ? 'kmgtp'.indexOf(prefix) + 1 : 0)) / scale;
}

/** Seconds for `90m`, `24h30m` or `2 weeks`. A month is 30 days and a year 365. */
export function parseDuration(text: string): number {
  const wrong = new InputError(`“${text}” is not a duration. Write it like 30d, 12h30m or 2 weeks.`);
  const pieces = text
    .toLowerCase()
    .replace(/\s+(?=[a-z])/g, '')
    .trim()
    .split(/(?<=[a-z])\s*(?=\d)/);
  return pieces.reduce((total, piece) => {
    const [, number, unit = ''] = /^(\d{1,12}(?:[.,]\d{1,12})?)([a-z]+)$/.exec(piece) ?? [];
    const seconds = SECONDS.find(([name]) => name.test(unit))?.[1];
    if (!number || !seconds) throw wrong;
    const [digits, scale] = decimal(number);
    return total + (Number(digits) * seconds) / Number(scale);
  }, 0);
}

const DATE = /^(\d{4})-(\d\d?)-(\d\d?)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?(Z|[+-]\d\d:\d\d)?)?$/i;

/**
 * The first and last Unix second that a date covers: a day, a minute or one second. Without a zone it is local time.
 * Only year-first dates are taken, since 01/02 is a different day in different countries.
 */
export function parseDate(text: string): { first: number; last: number } {
  const [, year, month = '', day = '', hour, minute = '0', second, zone = ''] = DATE.exec(text.trim()) ?? [];
  const two = (digits = '0'): string => digits.padStart(2, '0');
  const date = `${year}-${two(month)}-${two(day)}`;
  const at = (time: string): number => Date.parse(`${date}T${time}${zone.toUpperCase()}`) / 1000;
  const first = at(`${two(hour)}:${two(minute)}:${two(second)}`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(first) || new Date(date).getUTCDate() !== Number(day))
    throw new InputError(`“${text}” is not a date. Write it year first: 2027-01-31 or 2027-01-31T18:00.`);
  return { first, last: hour === undefined ? at('23:59:59') : first + (second === undefined ? 59 : 0) };
}
