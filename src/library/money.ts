import { type Forecast, forecastOf } from '../chain/forecast.ts';
import { balanceUnits } from '../chain/gas.ts';
import { openChainOf } from '../chain/open.ts';
import { httpRpc } from '../chain/rpc.ts';
import { storedSize } from '../chain/stored-size.ts';
import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import { UnsupportedError } from '../neofs/errors.ts';
import { getBalance, getNetworkInfo } from '../neofs/network/info.ts';
import * as is from './arguments.ts';
import { checkedCall } from './arguments.ts';

/**
 * Works out when the client's balance runs out; the network erases its files soon after. It adds up the files in all
 * of the account's containers, up to 20,000. With `chain`, the FS chain's JSON-RPC URL, there may be any number.
 * It rejects with an `UnknownSizeError` rather than guess.
 *
 * @example
 * const { runsOutAt } = await forecastBalance(client);
 * if (runsOutAt !== undefined) console.log(`Deposit before ${new Date(runsOutAt)}`);
 */
export async function forecastBalance(
  ...args: [client: NeoFSClient, options?: Abortable & { chain?: string }]
): Promise<Forecast> {
  const [client, { chain: url, signal } = {}] = checkedCall('forecastBalance', args, {
    options: is.optionsWith({ chain: is.optional(is.url) }),
  });
  const chain = url === undefined ? undefined : () => openChainOf(client, httpRpc(url));
  const [prices, balance, { bytes }] = await Promise.all([
    getNetworkInfo(client, { signal }),
    getBalance(client, client.account, { signal }),
    storedSize(client, client.account, { chain, signal }),
  ]);
  const forecast = forecastOf(prices, balanceUnits(balance), bytes);
  if (!forecast) throw new UnsupportedError('This network does not say how long an epoch is.');
  return forecast;
}
