import { configNumber, type NetworkInfo } from '../neofs/network/info.ts';
import { BALANCE_DECIMALS, MAIN_CHAIN_DECIMALS } from './gas.ts';

const GIB = 2n ** 30n;
const MONTH_MS = 30n * 24n * 3600n * 1000n;

type Prices = Pick<NetworkInfo, 'config' | 'epochSeconds'>;

/** What each Alphabet node takes for a new container, in balance units. */
export const feePerAlphabetNode = ({ config }: Pick<NetworkInfo, 'config'>, named: boolean): bigint =>
  configNumber(config.get('ContainerFee')) + (named ? configNumber(config.get('ContainerAliasFee')) : 0n);

/** What each Alphabet node takes for a withdrawal, in balance units. The setting is in the main chain's. */
export const withdrawFeePerAlphabetNode = ({ config }: Pick<NetworkInfo, 'config'>): bigint =>
  configNumber(config.get('WithdrawFee')) * 10n ** BigInt(BALANCE_DECIMALS - MAIN_CHAIN_DECIMALS);

/** The cost of keeping bytes (all copies counted) for 30 days; undefined if the network does not say how long an epoch is. */
export function monthlyCost({ config, epochSeconds }: Prices, bytes = GIB): bigint | undefined {
  const epochMs = BigInt(Math.round(epochSeconds * 1000));
  if (epochMs <= 0n) return undefined;
  return (configNumber(config.get('BasicIncomeRate')) * bytes * MONTH_MS) / (GIB * epochMs);
}
