import { cleanPasted, InputError } from '../lib/input.ts';

/** GAS is counted in 10⁻¹² inside NeoFS, and in 10⁻⁸ on the main chain. */
export const BALANCE_DECIMALS = 12;
export const MAIN_CHAIN_DECIMALS = 8;

const MAX_DECIMALS = 20;
const MAX_AMOUNT_LENGTH = 40;
const MAX_PRECISION = 30;

/** A node's balance in the units that fees are counted in. */
export const balanceUnits = ({ value, precision }: { value: bigint; precision: number }): bigint =>
  (value * 10n ** BigInt(BALANCE_DECIMALS)) / 10n ** BigInt(Math.min(precision, MAX_PRECISION));

/** Exact, in the reader's locale. With `padded`, every decimal place is shown. */
export function formatGas(
  units: bigint,
  decimals = BALANCE_DECIMALS,
  { padded = false, locale }: { padded?: boolean; locale?: string } = {},
): string {
  const places = Math.min(decimals, MAX_DECIMALS);
  const format = new Intl.NumberFormat(locale, {
    minimumFractionDigits: padded ? places : 0,
    maximumFractionDigits: places,
  });
  // A string is formatted digit for digit; a number would lose the last places.
  return `${format.format(`${units}e-${decimals}` as Intl.StringNumericLiteral)} GAS`;
}

/** A cost to four digits, where the last of twelve would only hide the first. */
export const formatEstimate = (units: bigint): string =>
  `${new Intl.NumberFormat(undefined, { maximumSignificantDigits: 4 }).format(Number(units) / 10 ** BALANCE_DECIMALS)} GAS`;

function splitAmount(text: string, locale?: string): [whole: string, fraction: string] | undefined {
  const plain = /^(\d*)(?:([.,])(\d*))?$/.exec(text);
  if (plain) {
    const [, whole = '', mark, fraction = ''] = plain;
    const localMark = new Intl.NumberFormat(locale)
      .formatToParts(0.5)
      .find(({ type }) => type === 'decimal')?.value;
    if (mark && mark !== localMark && /^[1-9]\d{0,2}$/.test(whole) && fraction.length === 3) {
      throw new InputError(
        `“${text}” could be ${whole + fraction}, or ${whole} and a fraction. Write ${whole + fraction} or ${text}0.`,
      );
    }
    return whole || fraction ? [whole, fraction] : undefined;
  }
  const [, whole, group, mark, fraction = ''] =
    /^([1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:([.,])(\d*))?$/.exec(text) ?? [];
  return whole && group !== mark ? [whole.replace(/\D/g, ''), fraction] : undefined;
}

/** Reads an amount with a decimal point or comma into whole units. What could be read two ways is refused. */
export function parseGas(typed: string, decimals: number, locale?: string): bigint {
  const text = cleanPasted(typed.slice(0, 1000))
    .replace(/\s+/g, ' ')
    .replace(/ ?gas$/i, '');
  const parts = text.length <= MAX_AMOUNT_LENGTH ? splitAmount(text, locale) : undefined;
  if (!parts) throw new InputError('Write the amount in digits, such as 5 or 0.25.');
  const fraction = parts[1].replace(/0+$/, '');
  if (fraction.length > decimals)
    throw new InputError(
      decimals ? `An amount has at most ${decimals} decimal places.` : 'Only whole GAS can be withdrawn.',
    );
  return BigInt(parts[0] + fraction.padEnd(decimals, '0'));
}
