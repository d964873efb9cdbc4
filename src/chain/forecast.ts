import { configNumber, type NetworkInfo } from '../neofs/network/info.ts';

const GIB = 2n ** 30n;
const WARNING_MS = 30 * 86_400_000;
/** The last moment that a `Date` holds. */
const END_OF_TIME = 8.64e15;

/** When a balance runs out, if nothing changes. Amounts are in 10⁻¹² GAS. */
export interface Forecast {
  balance: bigint;
  /** Over all of the account's containers, with every copy. */
  storedBytes: bigint;
  chargePerEpoch: bigint;
  /** The first moment at which a charge can fail, in Unix milliseconds. Unset while nothing is charged. */
  runsOutAt?: number;
}

/** The next charge may be due at once. Undefined if the network charges but does not say how often. */
export function forecastOf(
  { config, epochSeconds }: Pick<NetworkInfo, 'config' | 'epochSeconds'>,
  balance: bigint,
  storedBytes: bigint,
  now = Date.now(),
): Forecast | undefined {
  // Rounded up, since a node takes one unit for however little it holds.
  const chargePerEpoch = (configNumber(config.get('BasicIncomeRate')) * storedBytes + GIB - 1n) / GIB;
  const figures = { balance, storedBytes, chargePerEpoch };
  if (chargePerEpoch <= 0n) return figures;
  if (epochSeconds <= 0) return undefined;
  const charges = balance > 0n ? Number(balance / chargePerEpoch) : 0;
  return { ...figures, runsOutAt: Math.min(now + charges * epochSeconds * 1000, END_OF_TIME) };
}

export const runsOutSoon = (
  forecast: Forecast | undefined,
  now = Date.now(),
): forecast is Required<Forecast> => (forecast?.runsOutAt ?? Infinity) - now <= WARNING_MS;

export const missesNextCharge = ({ balance, chargePerEpoch }: Forecast): boolean => balance < chargePerEpoch;
